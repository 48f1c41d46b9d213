/** Reads the files and folders given to `clash`, each file once. */
import { isBinary, isFramework } from '../../binaries/identify.js';
import { loadBinary, type ReadOptions } from '../../binaries/load.js';
import { filesUnder } from '../../io/walk.js';
import type { UnreadFile } from '../../model/clash.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library } from '../../model/library.js';
import { fileNameOf } from '../../model/phrases.js';

export interface ClashInputs {
  libraries: Library[];
  /** How many were found, counting each link to one file. */
  foundCount: number;
  unread: UnreadFile[];
}

export function loadClashInputs(
  files: FileSystem,
  paths: readonly string[],
  options: ReadOptions,
  onProgress?: (step: string) => void,
): ClashInputs {
  const inputs: ClashInputs = { libraries: [], foundCount: 0, unread: [] };
  const opened = new Set<string>();
  const kept = new Set<string>();
  const load = (path: string): Library[] => {
    const realPath = files.realPath(path);
    inputs.foundCount++;
    if (opened.has(realPath)) return [];
    opened.add(realPath);
    onProgress?.(`reading ${path}`);
    // A linker script or .la file may name a file that is also given by itself.
    return loadBinary(files, path, options).filter((library) => {
      const identity = `${files.realPath(library.path)} ${library.slice} ${library.soname}`;
      return !kept.has(identity) && kept.add(identity);
    });
  };

  for (const path of paths) {
    const isFolder = files.kindOf(path) === 'folder' && !isFramework(path);
    for (const library of isFolder ? loadFolder(files, path, load, inputs.unread) : load(path)) {
      inputs.libraries.push(library);
    }
  }
  return inputs;
}

/** One bad file does not stop the comparison of a whole folder. */
function loadFolder(
  files: FileSystem,
  folder: string,
  load: (path: string) => Library[],
  unread: UnreadFile[],
): Library[] {
  const unreadBefore = unread.length;
  const found = [...filesUnder(files, folder)].flatMap((path) => {
    try {
      return isBinary(files, path) ? load(path) : [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unread.push({ path, reason: error.message });
      return [];
    }
  });
  if (found.length === 0 && unread.length > unreadBefore) throw new InputError(unread[unreadBefore]!.reason);

  // A build folder holds programs, and the objects that its archives were made of.
  const archived = new Set(
    found.flatMap(({ members }) => members.flatMap(({ name, size }) => (name ? `${fileNameOf(name)} ${size}` : []))),
  );
  const isArchived = ({ kind, path, members }: Library): boolean =>
    kind === 'object' && archived.has(`${fileNameOf(path)} ${members[0]?.size}`);
  return found.filter((library) => library.kind !== 'executable' && !isArchived(library));
}
