import { isAbsolute, join } from 'node:path';

/** So that a config written on Windows works on any host. */
export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/** A path that was written in `folder`. Unlike `resolve`, it keeps a relative path relative. */
export function pathFrom(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}
