/** The scripts that stand in for a library, such as glibc's libc.so. Commands that name no files are passed over. */
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { NamedFile } from './named-file.js';

const TOKEN = /\/\*[^]*?(?:\*\/|$)|(?<!\S)#.*|"[^"]*"|[()]|(?:[^\s(),;"/]|\/(?!\*))+/g;

export interface ScriptInput {
  name: string;
  isGrouped: boolean;
  isAsNeeded: boolean;
}

function parseLinkerScript(text: string, path: string): { inputs: ScriptInput[]; searchDirs: string[] } {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !/^(\/\*|#)/.test(token));
  const inputs: ScriptInput[] = [];
  const searchDirs: string[] = [];
  const open: string[] = [];
  for (const [index, token] of tokens.entries()) {
    const [command] = open;
    const name = token.replaceAll('"', '');
    if (token === '(') open.push(tokens[index - 1] ?? '');
    else if (token === ')') open.pop();
    else if (command === 'SEARCH_DIR') searchDirs.push(name.replace(/^=/, ''));
    else if ((command === 'INPUT' || command === 'GROUP') && tokens[index + 1] !== '(') {
      inputs.push({ name, isGrouped: command === 'GROUP', isAsNeeded: open.at(-1) === 'AS_NEEDED' });
    }
  }
  if (open.length > 0) throw new InputError(`${path}: the linker script ends before the ")" of ${open[0]}`);
  return { inputs, searchDirs };
}

export function filesOfLinkerScript(files: FileSystem, path: string, text: string, searchDirs: string[]): NamedFile[] {
  const script = parseLinkerScript(text, path);
  const folders = [dirname(path), dirname(files.realPath(path)), ...searchDirs, ...script.searchDirs];
  const dependencyFlags: string[] = [];
  const named: NamedFile[] = [];
  for (const { name, isGrouped, isAsNeeded } of script.inputs) {
    const found = candidatesFor(name, folders).find((candidate) => files.kindOf(candidate) !== 'absent');
    if (found)
      named.push({ path: found, standIn: { path, kind: 'linker-script', isGrouped, isAsNeeded, dependencyFlags } });
    else if (name.startsWith('-l')) dependencyFlags.push(name);
    else throw new InputError(`${path}: the linker script names ${name}, which was not found`);
  }
  if (named.length > 0) return named;
  const cause = dependencyFlags.length > 0 ? `only ${dependencyFlags.join(' ')}, which was not found` : 'no library';
  throw new InputError(`${path}: the linker script names ${cause}`);
}

function candidatesFor(name: string, folders: string[]): string[] {
  const inFolders = (...names: string[]): string[] =>
    folders.flatMap((folder) => names.map((each) => join(folder, each)));
  if (name.startsWith('-l:')) return inFolders(name.slice(3));
  if (name.startsWith('-l')) return inFolders(`lib${name.slice(2)}.so`, `lib${name.slice(2)}.a`);
  const plain = name.replace(/^(=|\$SYSROOT)/, '');
  return isAbsolute(plain)
    ? [...sysrootsOf(folders[1]!).map((root) => join(root, plain)), plain]
    : [...inFolders(plain), plain];
}

/** A script in a sysroot or a staged install means that tree's /usr/lib, and not this machine's. */
function sysrootsOf(folder: string): string[] {
  const root = /^(.+?)[\\/](usr[\\/]|opt[\\/]|lib(32|64)?([\\/]|$))/.exec(folder)?.[1];
  return root && !/^[\\/](usr|opt)([\\/]local)?$/.test(root) ? [root] : [];
}
