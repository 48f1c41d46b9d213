import { join } from 'node:path';
import { disk } from '../../io/disk.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library } from '../../model/library.js';
import { fileNameOf } from '../../model/phrases.js';
import type { Report } from '../../model/report.js';
import { formatRenameHeader, formatSymbolMap, renameInstructions, type RenamePaths } from '../../report/rename.js';
import { planRename } from './rename-plan.js';
import { type ClashOptions, compareLibraries } from './clash.js';

export interface RenameOptions extends ClashOptions {
  /** The one among `paths` whose colliding names get the prefix. */
  library: string;
  prefix: string;
  /** The folder that the files are meant for. */
  outDir: string;
}

export interface RenameResult {
  /** The report of `clash`, with the commands to run as a listing. */
  report: Report;
  /** For the caller to write. There are none if nothing collides. */
  outputs: { path: string; text: string }[];
}

/** Compares libraries as `clash` does, and prepares the files that give one of them its own names. */
export async function prepareRename(options: RenameOptions): Promise<RenameResult> {
  const { files = disk, library, prefix, outDir } = options;
  const { report, libraries, collisions } = compareLibraries(options);
  const plan = planRename(slicesOf(files, library, libraries), prefix, collisions, libraries);
  const paths = pathsFor(files, library, outDir);
  const outputs = [
    { path: paths.symbols, text: formatSymbolMap(plan) },
    { path: paths.header, text: formatRenameHeader(plan) },
  ];
  return {
    report: { ...report, listings: [renameInstructions(plan, paths)] },
    outputs: plan.renames.length > 0 ? outputs : [],
  };
}

function slicesOf(files: FileSystem, path: string, libraries: readonly Library[]): [Library, ...Library[]] {
  const realPath = files.realPath(path);
  const [first, ...others] = libraries.filter((library) => files.realPath(library.path) === realPath);
  if (!first) throw new InputError(`--rename ${path}: is not one of the libraries that were compared`);
  return [first, ...others];
}

function pathsFor(files: FileSystem, library: string, outDir: string): RenamePaths {
  const base = join(outDir, fileNameOf(library));
  const wouldReplaceLibrary = files.kindOf(base) === 'file' && files.realPath(base) === files.realPath(library);
  return {
    symbols: `${base}.syms`,
    header: `${base}.h`,
    copy: wouldReplaceLibrary ? base.replace(/(?:\.\w+)?$/, '-renamed$&') : base,
  };
}
