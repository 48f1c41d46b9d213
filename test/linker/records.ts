/** Libraries written as text. A member is a list of names: `f` defines, `?f` uses, `~f` is weak, `=f` is common. */
import type { Library, LinkSymbol } from '../../src/model/library.js';
import type { Target } from '../../src/model/target.js';

export const LINUX: Target = { arch: 'x86_64', os: 'linux', abi: 'gnu', format: 'elf', bits: 64, endian: 'little' };

function symbolOf(text: string): LinkSymbol {
  const [, marks, name, version] = /^([?~=]*)(.+?)(?:@@(.+))?$/.exec(text)!;
  return {
    name,
    state: marks.includes('?') ? 'undefined' : marks.includes('=') ? 'common' : 'defined',
    binding: marks.includes('~') ? 'weak' : 'global',
    version: version ? { name: version, isDefault: true } : undefined,
    kind: 'data',
    visibility: 'default',
    isMergeable: false,
    size: 0,
    value: 0,
    letter: 'D',
  };
}

/** The path's extension gives the kind. An archive's members are named by their place: 0.o, 1.o. */
export function library(path: string, members: string | string[]): Library {
  const kind = path.endsWith('.a') ? 'archive' : path.endsWith('.o') ? 'object' : 'shared';
  return {
    path,
    kind,
    description: kind,
    target: LINUX,
    members: [members].flat().map((names, index) => ({
      name: kind === 'archive' ? `${index}.o` : undefined,
      size: 1,
      symbols: names.split(' ').map(symbolOf),
    })),
    faults: [],
    needed: [],
    reexported: [],
    runPaths: [],
  };
}
