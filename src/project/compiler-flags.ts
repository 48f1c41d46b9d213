/** Picks out of a compiler's arguments those that change how headers read. */
import { join } from 'node:path';
import type { FileSystem } from '../model/file-system.js';
import { pathFrom } from '../io/paths.js';
import { macroNameOf } from './settings.js';

export interface CompilerFlags {
  includeDirs: string[];
  systemIncludeDirs: string[];
  defines: string[];
  undefines: string[];
  forcedIncludes: string[];
  standard?: string;
}

export type Syntax = 'gnu' | 'msvc';

/** Each may have its value joined on or as the next word. `other` values must not be taken for options. */
const OPTIONS: Record<Syntax, Record<string, keyof CompilerFlags | 'sysroot' | 'other'>> = {
  gnu: {
    '-I': 'includeDirs',
    '-iquote': 'includeDirs',
    '--include-directory': 'includeDirs',
    '-isystem': 'systemIncludeDirs',
    '-idirafter': 'systemIncludeDirs',
    '--sysroot': 'sysroot',
    '-isysroot': 'sysroot',
    '-D': 'defines',
    '--define-macro': 'defines',
    '-U': 'undefines',
    '--undefine-macro': 'undefines',
    '-include-pch': 'other',
    '-include': 'forcedIncludes',
    '--include': 'forcedIncludes',
    '-imacros': 'forcedIncludes',
    '-std': 'standard',
    '--std': 'standard',
    '-Xlinker': 'other',
    '-Xassembler': 'other',
  },
  msvc: {
    '-I': 'includeDirs',
    '-external:I': 'systemIncludeDirs',
    '-imsvc': 'systemIncludeDirs',
    '-D': 'defines',
    '-U': 'undefines',
    '-FI': 'forcedIncludes',
    '-std:': 'standard',
  },
};

/** `folder` is where the compiler ran. */
export function readCompilerFlags(
  files: FileSystem,
  words: readonly string[],
  syntax: Syntax,
  folder: string,
): CompilerFlags {
  const flags: CompilerFlags = {
    includeDirs: [],
    systemIncludeDirs: [],
    defines: [],
    undefines: [],
    forcedIncludes: [],
  };
  const macros = new Map<string, string | undefined>();
  const locate = (path: string): string => pathFrom(folder, path);
  for (const [meaning, value] of optionsIn(words, syntax)) {
    if (meaning === 'includeDirs' || meaning === 'systemIncludeDirs') flags[meaning].push(locate(value));
    else if (meaning === 'sysroot') flags.systemIncludeDirs.push(join(locate(value), 'usr/include'));
    else if (meaning === 'defines') macros.set(macroNameOf(value), value);
    else if (meaning === 'undefines') macros.set(value, undefined);
    else if (meaning === 'standard') flags.standard = value.replace('latest', '23');
    else if (meaning === 'forcedIncludes' && !isPrecompiledHeader(value))
      flags.forcedIncludes.push(files.kindOf(locate(value)) === 'file' ? locate(value) : value);
  }
  for (const [name, definition] of macros) {
    if (definition === undefined) flags.undefines.push(name);
    else flags.defines.push(definition);
  }
  return flags;
}

/** CMake forces one on every source to save time; users of the library never see it. */
function isPrecompiledHeader(path: string): boolean {
  return /cmake_pch\.\w+$/.test(path);
}

function* optionsIn(words: readonly string[], syntax: Syntax): Generator<[meaning: string, value: string]> {
  const plain = words.flatMap((word) => {
    if (word === '-Xclang' || word === '-Xpreprocessor') return [];
    return word.startsWith('-Wp,') ? word.split(',').slice(1) : word;
  });
  const names = Object.keys(OPTIONS[syntax]);
  for (let index = 0; index < plain.length && plain[index] !== '--'; index++) {
    const word = syntax === 'msvc' ? plain[index]!.replace(/^\//, '-') : plain[index]!;
    const name = names.find((option) => word.startsWith(option));
    const value = name && (word === name ? plain[++index] : word.slice(name.length).replace(/^=/, ''));
    if (value) yield [OPTIONS[syntax][name]!, value];
    else if (word === '-pthread') yield ['defines', '_REENTRANT'];
  }
}
