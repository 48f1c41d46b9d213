import { isAbsolute, join, sep } from 'node:path';

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** A path that was written in `folder`. Unlike `resolve`, it keeps a relative path relative. */
export function pathFrom(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}
