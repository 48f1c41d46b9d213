/** Sorts the paths of a command line by what they hold. */
import { join } from 'node:path';
import { isBinary, isFramework } from '../../binaries/identify.js';
import { identityOf } from '../../binaries/load-once.js';
import { loadBinary, type ReadOptions } from '../../binaries/load.js';
import { isBindingsPath } from '../../bindings/binding-paths.js';
import { isHeaderFile, isHeaderPath } from '../../headers/discover/header-paths.js';
import { decodeText, peek } from '../../io/text.js';
import { filesUnder } from '../../io/walk.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { libraryNameOf } from '../../model/library-name.js';
import type { Library } from '../../model/library.js';
import { withXcframeworksOpened } from './xcframework.js';

export interface Inputs {
  /** Files and folders. */
  headers: string[];
  binaries: string[];
  bindings: string[];
  exportLists: string[];
}

const OBJECT_NAME = /\.(?:o|obj)$/i;
const SOURCE_NAME = /\.(?:c|cc|cpp|cxx|m|mm)$/i;

export async function sortInputs(files: FileSystem, paths: readonly string[]): Promise<Inputs> {
  const inputs: Inputs = { headers: [], binaries: [], bindings: [], exportLists: [] };
  for (const path of paths.flatMap((each) => withXcframeworksOpened(files, each))) {
    const kind = files.kindOf(path);
    if (kind === 'absent') throw new InputError(`${path}: no such file or folder`);
    if (kind === 'special') throw new InputError(`${path}: is a device or a FIFO, not a regular file`);
    if (kind === 'folder') addFolder(files, path, inputs);
    else inputs[await roleOf(files, path)].push(path);
  }
  // An installed prefix holds both; but beside a named binary, those in a source tree are other builds.
  if (inputs.binaries.length === 0) {
    inputs.binaries = inputs.headers.flatMap((path) =>
      files.kindOf(path) === 'folder' ? binariesUnder(files, path) : [],
    );
  }
  return inputs;
}

function addFolder(files: FileSystem, folder: string, inputs: Inputs): void {
  if (isFramework(folder)) {
    inputs.binaries.push(folder);
    if (files.kindOf(join(folder, 'Headers')) === 'folder') inputs.headers.push(folder);
    return;
  }
  for (const path of filesUnder(files, folder)) if (isHeaderFile(files, path)) return void inputs.headers.push(folder);
  const binaries = binariesUnder(files, folder);
  if (binaries.length === 0) throw new InputError(`${folder}: the folder holds no headers and no libraries`);
  inputs.binaries.push(...binaries);
}

/** A build folder's objects are already in its libraries, if it has any. */
function binariesUnder(files: FileSystem, folder: string): string[] {
  const paths = [...filesUnder(files, folder)];
  const libraries = paths.filter((path) => libraryNameOf(path) !== undefined);
  return libraries.length > 0 ? libraries : paths.filter((path) => OBJECT_NAME.test(path));
}

async function roleOf(files: FileSystem, path: string): Promise<keyof Inputs> {
  if (isHeaderPath(path)) return 'headers';
  if (isBinary(files, path)) return 'binaries';
  if (isBindingsPath(path)) return 'bindings';
  if (SOURCE_NAME.test(path))
    throw new InputError(`${path}: is a source file; name the library built from it, and give sources with --sources`);
  if ((await import('../../exports/read/read-list.js')).isExportList(files, path)) return 'exportLists';
  // The reader of binaries refuses anything else, and says what it looks like.
  return looksLikeHeader(files, path) ? 'headers' : 'binaries';
}

function looksLikeHeader(files: FileSystem, path: string): boolean {
  const text = decodeText(peek(files, path, 1 << 16));
  return !text.includes('\0') && /^\s*#\s*(?:include|define|pragma|ifndef)\b|\);\s*$/m.test(text);
}

/** Reads each file once, whatever symlinks and wrappers lead to it. */
export function loadBinaries(
  files: FileSystem,
  paths: readonly string[],
  options: ReadOptions,
  onProgress?: (step: string) => void,
): Library[] {
  const libraries = new Map<string, Library>();
  const seen = new Set<string>();
  for (const path of paths) {
    if (seen.has(files.realPath(path))) continue;
    seen.add(files.realPath(path));
    onProgress?.(`Reading ${path}`);
    for (const library of loadBinary(files, path, options)) {
      const key = identityOf(files, library);
      if (!libraries.get(key)?.wrapper) libraries.set(key, library);
    }
  }
  return [...libraries.values()];
}
