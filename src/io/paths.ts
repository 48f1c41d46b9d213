import { isAbsolute, join, relative, sep } from 'node:path';
import type { FileSystem } from '../model/file-system.js';

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** A path that was written in `folder`. Unlike `resolve`, it keeps a relative path relative. */
export function pathFrom(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}

/** The same files, as a program that runs in `folder` sees them. */
export function filesIn(folder: string | undefined, files: FileSystem): FileSystem {
  if (folder === undefined) return files;
  return {
    kindOf: (path) => files.kindOf(pathFrom(folder, path)),
    list: (path) => files.list(pathFrom(folder, path)),
    realPath: (path) => files.realPath(pathFrom(folder, path)),
    open: (path, options) => files.open(pathFrom(folder, path), options),
  };
}

/** The way from a folder down to a path, if the path is inside it. */
export function pathBelow(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return way === '..' || way.startsWith(`..${sep}`) || isAbsolute(way) ? undefined : way;
}
