/** The other files that `-lname` could have meant. */
import { findLibrary } from '../binaries/find-library.js';
import { lazy } from '../model/collections.js';
import type { LaterCopy } from '../model/dependencies.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library } from '../model/library.js';
import type { Target } from '../model/target.js';
import { namesDefinedBy } from '../symbols/collisions/rivals.js';

export interface CopySearch {
  files: FileSystem;
  folders: readonly string[];
  target: Target;
  /** Gives nothing for a file that is of no use. */
  read(path: string): Library[];
}

/** For a symbol that the files which these flags found lack, finds a later file of the same name that has it. */
export function laterCopyFinder(
  { files, folders, target, read }: CopySearch,
  searches: readonly { flag: string; found: string; isStatic: boolean }[],
): (symbol: string) => LaterCopy | undefined {
  const copies = lazy(() =>
    searches.flatMap(({ flag, found, isStatic }) => {
      const seen = new Set([files.realPath(found)]);
      return folders.flatMap((folder) => {
        const path = findLibrary(files, flag.slice('-l'.length), [folder], target, { staticOnly: isStatic });
        if (path === undefined || seen.has(files.realPath(path))) return [];
        seen.add(files.realPath(path));
        return { copy: { flag, found, path }, libraries: read(path) };
      });
    }),
  );
  return (symbol) => copies().find(({ libraries }) => libraries.some((each) => namesDefinedBy(each).has(symbol)))?.copy;
}
