/** Reads the files and folders given to `clash`, each file once. */
import { isFramework } from '../../binaries/identify.js';
import { loadFolder, loadingOnce } from '../../binaries/load-once.js';
import { loadBinary, type ReadOptions } from '../../binaries/load.js';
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
  const loadNew = loadingOnce(files, (path) => {
    onProgress?.(`reading ${path}`);
    return loadBinary(files, path, options);
  });
  const load = (path: string): Library[] => {
    inputs.foundCount++;
    return loadNew(path);
  };

  for (const path of paths) {
    const isFolder = files.kindOf(path) === 'folder' && !isFramework(path);
    for (const library of isFolder ? librariesIn(files, path, load, inputs.unread) : load(path)) {
      inputs.libraries.push(library);
    }
  }
  return inputs;
}

function librariesIn(
  files: FileSystem,
  folder: string,
  load: (path: string) => Library[],
  unread: UnreadFile[],
): Library[] {
  const unreadBefore = unread.length;
  const found = [...loadFolder(files, folder, load, (path, reason) => unread.push({ path, reason }))];
  if (found.length === 0 && unread.length > unreadBefore) throw new InputError(unread[unreadBefore]!.reason);

  // A build folder holds programs, and the objects that its archives were made of.
  const archived = new Set(
    found.flatMap(({ members }) => members.flatMap(({ name, size }) => (name ? `${fileNameOf(name)} ${size}` : []))),
  );
  const isArchived = ({ kind, path, members }: Library): boolean =>
    kind === 'object' && archived.has(`${fileNameOf(path)} ${members[0]?.size}`);
  return found.filter((library) => library.kind !== 'executable' && !isArchived(library));
}
