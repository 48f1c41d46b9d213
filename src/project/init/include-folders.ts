import { posix } from 'node:path';
import { readIfPresent } from '../../io/text.js';
import type { FileSystem } from '../../model/file-system.js';

/** A `#define` may hold the name of a file that is included elsewhere. */
const NAMED_FILE = /^[ \t]*#[ \t]*(?:include|define[ \t]+\w+)[ \t]*([<"])([^>"\n]{1,200})[>"]/gm;

/** Those of a build's search folders in which the headers, and the files that they include, find a file. */
export function foldersNeededBy(
  files: FileSystem,
  headers: readonly string[],
  folders: readonly string[],
): Set<string> {
  const needed = new Set<string>();
  const has = (folder: string, name: string): boolean => files.kindOf(posix.join(folder, name)) === 'file';
  const reached = new Set(headers);
  // A set's loop also visits what is added during it.
  for (const header of reached) {
    for (const [, quote, name] of readIfPresent(files, header).matchAll(NAMED_FILE)) {
      const isBeside = quote === '"' && has(posix.dirname(header), name!);
      const folder = isBeside ? posix.dirname(header) : folders.find((each) => has(each, name!));
      if (folder === undefined) continue;
      if (!isBeside) needed.add(folder);
      reached.add(posix.join(folder, name!));
    }
  }
  return needed;
}
