/** Libraries written as text. A member is a list of names: `f` defines, `?f` uses, `~f` is weak, `=f` is common. */
import { emptyLine } from '../../src/linker/line/link-line.js';
import { resolve } from '../../src/linker/resolve/resolve.js';
import type { Library, LinkSymbol } from '../../src/model/library.js';
import type { LinkerName, LinkInput, Replay } from '../../src/model/link.js';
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

export const libraries = (given: Record<string, string | string[]>) =>
  Object.entries(given).map(([path, members]) => library(path, members));

/** Changes every symbol of a library. */
export function withSymbols(library: Library, traits: Partial<LinkSymbol>): Library {
  for (const symbol of library.members.flatMap(({ symbols }) => symbols)) Object.assign(symbol, traits);
  return library;
}

export function inputOf(library: Library, traits: Partial<LinkInput> = {}): LinkInput {
  const isLazy = library.kind === 'archive';
  return { library, spelling: library.path, isImplicit: false, isLazy, isAsNeeded: false, ...traits };
}

/** A line resolved by a linker, with no gaps. Libraries under /usr are the system's. */
export function replayOf(
  line: (Library | LinkInput)[],
  changes: Partial<Replay> = {},
  linker: LinkerName = 'bfd',
): Replay {
  const inputs = line.map((each) => ('library' in each ? each : inputOf(each)));
  return {
    resolution: resolve(emptyLine([]), inputs, linker, LINUX),
    gaps: [],
    target: LINUX,
    output: 'executable',
    inputs,
    isDriver: true,
    allowsDuplicates: false,
    unread: [],
    positionDependent: [],
    assigned: [],
    findUnusedCode: () => ({ functions: [], collectibleBytes: 0, isCollected: false, unread: 0 }),
    droppedLibraries: [],
    unloadableLibraries: [],
    isSystemLibrary: ({ path }) => path.startsWith('/usr/'),
    ...changes,
  };
}
