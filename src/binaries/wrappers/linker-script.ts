/** The scripts that are linked like a library, such as glibc's libc.so. Commands that name no files are passed over. */
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { findLibrary } from '../find-library.js';
import { parseLinkerScript } from '../linker-script.js';
import type { NamedFile } from './named-file.js';

/** Only ELF linkers take a script for a library. */
const ELF = { format: 'elf', abi: 'gnu' } as const;

export function filesOfLinkerScript(files: FileSystem, path: string, text: string, searchDirs: string[]): NamedFile[] {
  const script = parseLinkerScript(path, text);
  const folders = [dirname(path), dirname(files.realPath(path)), ...searchDirs, ...script.searchDirs];
  const dependencyFlags: string[] = [];
  const named: NamedFile[] = [];
  for (const { name, isGrouped, isAsNeeded } of script.inputs.filter(({ isIncluded }) => !isIncluded)) {
    const found = locate(files, name, folders);
    if (found)
      named.push({ path: found, wrapper: { path, kind: 'linker-script', isGrouped, isAsNeeded, dependencyFlags } });
    else if (name.startsWith('-l')) dependencyFlags.push(name);
    else throw new InputError(`${path}: the linker script names ${name}, which was not found`);
  }
  if (named.length > 0) return named;
  const cause = dependencyFlags.length > 0 ? `only ${dependencyFlags.join(' ')}, which was not found` : 'no library';
  throw new InputError(`${path}: the linker script names ${cause}`);
}

function locate(files: FileSystem, name: string, folders: string[]): string | undefined {
  if (name.startsWith('-l')) return findLibrary(files, name.slice(2), folders, ELF);
  const plain = name.replace(/^(=|\$SYSROOT)/, '');
  const roots = isAbsolute(plain) ? sysrootsOf(folders[1]!) : folders;
  return [...roots.map((root) => join(root, plain)), plain].find((path) => files.kindOf(path) !== 'absent');
}

/** A script in a sysroot or a staged install means that tree's /usr/lib, and not this machine's. */
function sysrootsOf(folder: string): string[] {
  const root = /^(.+?)[\\/](usr[\\/]|opt[\\/]|lib(32|64)?([\\/]|$))/.exec(folder)?.[1];
  return root && !/^[\\/](usr|opt)([\\/]local)?$/.test(root) ? [root] : [];
}
