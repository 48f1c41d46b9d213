import { filesFrom } from '../../src/audit/inputs/memory.js';
import { readBindings } from '../../src/bindings/read-bindings.js';
import type { Library } from '../../src/model/library.js';

export function library(path: string, functions: string[] = [], os = 'linux'): Library {
  const symbols = functions.map((name) => ({ name, state: 'defined', binding: 'global', kind: 'function' }));
  const target = { arch: 'x86_64', os, format: os === 'macos' ? 'mach-o' : 'elf' };
  return { path, kind: 'shared', target, members: [{ symbols }] } as Library;
}

/** Reads the first of these scripts. An array is a script's lines. */
export function read(scripts: Record<string, string | string[]>, libraries = [library('libk.so')]) {
  const binaries = Object.fromEntries(Object.entries(scripts).map(([path, text]) => [path, [text].flat().join('\n')]));
  return readBindings(filesFrom({ binaries }), Object.keys(scripts).slice(0, 1), libraries);
}

/** Each name with its marks, `?` for optional and `&` for data, and then each problem's subject after a `!`. */
export function outline(...args: Parameters<typeof read>) {
  const { declarations, problems } = read(...args);
  return [
    ...declarations.map(({ name, kind, isWeak }) => `${kind === 'function' ? '' : '&'}${name}${isWeak ? '?' : ''}`),
    ...problems.map(({ subject }) => `!${subject}`),
  ];
}
