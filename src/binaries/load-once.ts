/** Reading many binaries, where symlinks and wrappers may lead to one file several times. */
import { filesUnder } from '../io/walk.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library } from '../model/library.js';
import { isBinary } from './identify.js';

type Load = (path: string) => Library[];

/** Equal for two readings of one library. A text stub may hold several, which differ in their install names. */
export function identityOf(files: FileSystem, { path, slice, soname }: Library): string {
  return `${files.realPath(path)} ${slice} ${soname}`;
}

/** A `load` that gives only the libraries that no earlier call gave. */
export function loadingOnce(files: FileSystem, load: Load): Load {
  const seen = new Set<string>();
  const isNew = (key: string): boolean => seen.size < seen.add(key).size;
  return (path) =>
    isNew(files.realPath(path)) ? load(path).filter((library) => isNew(identityOf(files, library))) : [];
}

/** The binaries under a folder. One bad file does not stop the rest. */
export function* loadFolder(
  files: FileSystem,
  folder: string,
  load: Load,
  onUnread: (path: string, reason: string) => void,
): Generator<Library> {
  for (const path of filesUnder(files, folder)) {
    try {
      if (isBinary(files, path)) yield* load(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onUnread(path, error.message);
    }
  }
}
