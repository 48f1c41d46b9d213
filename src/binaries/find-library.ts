/** The search for `-lname`, as linkers do it for a command line and for a linker script. */
import { join } from 'node:path';
import type { FileSystem } from '../model/file-system.js';
import type { Target } from '../model/target.js';

type Platform = Pick<Target, 'format' | 'abi'>;

export interface SearchOptions {
  /** As after `-static` or `-Bstatic`. */
  staticOnly?: boolean;
}

/** The file that `-lname` or `-l:file` stands for: the first folder with any match wins, shared before static. */
export function findLibrary(
  files: FileSystem,
  name: string,
  folders: readonly string[],
  target: Platform,
  { staticOnly = false }: SearchOptions = {},
): string | undefined {
  return findFile(files, name.startsWith(':') ? [name.slice(1)] : fileNamesOf(name, target, staticOnly), folders);
}

export function findFile(files: FileSystem, names: readonly string[], folders: readonly string[]): string | undefined {
  for (const folder of folders) {
    const found = names.map((name) => join(folder, name)).find((path) => files.kindOf(path) === 'file');
    if (found) return found;
  }
  return undefined;
}

function fileNamesOf(name: string, { format, abi }: Platform, staticOnly: boolean): string[] {
  const archive = `lib${name}.a`;
  if (abi === 'msvc') return [`${name}.lib`, `lib${name}.lib`, archive];
  if (format === 'coff') {
    const archives = [archive, `${name}.lib`, `lib${name}.lib`];
    return staticOnly ? archives : [`lib${name}.dll.a`, `${name}.dll.a`, ...archives, `lib${name}.dll`, `${name}.dll`];
  }
  if (staticOnly || format === 'wasm') return [archive];
  return format === 'mach-o'
    ? [`lib${name}.tbd`, `lib${name}.dylib`, `lib${name}.so`, archive]
    : [`lib${name}.so`, archive];
}
