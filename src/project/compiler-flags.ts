/** Picks out of a compiler's arguments those that change how headers read. */
import { join } from 'node:path';
import type { FileSystem } from '../model/file-system.js';
import { pathFrom } from '../io/paths.js';
import { macrosImpliedBy, type Syntax } from './implied-macros.js';
import { macroNameOf } from './settings.js';

export interface CompilerFlags {
  includeDirs: string[];
  systemIncludeDirs: string[];
  defines: string[];
  undefines: string[];
  forcedIncludes: string[];
  standard?: string;
  /** A triple, which may be one that symaudit does not know. */
  target?: string;
}

type Meaning = keyof CompilerFlags | 'sysroot' | 'other';

/**
 * Each may have its value joined on or as the next word, and the first that fits is meant. `other` values must not be
 * taken for options.
 */
const OPTIONS: Record<Syntax, Record<string, Meaning>> = {
  gnu: {
    '-I': 'includeDirs',
    '-iquote': 'includeDirs',
    '--include-directory': 'includeDirs',
    '-isystem-after': 'systemIncludeDirs',
    '-cxx-isystem': 'systemIncludeDirs',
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
    '-stdlib': 'other',
    '-std': 'standard',
    '--std': 'standard',
    '-target': 'target',
    '--target': 'target',
    ...Object.fromEntries(
      `-Xlinker -Xassembler -MF -MT -MQ -x -arch -mllvm --param -iprefix -iwithprefixbefore -iwithprefix
      -framework -iframework -F -B -L -l -z --stdlib --specs --gcc-toolchain`
        .split(/\s+/)
        .map((name) => [name, 'other'] as const),
    ),
  },
  msvc: {
    '-I': 'includeDirs',
    '-external:I': 'systemIncludeDirs',
    '-imsvc': 'systemIncludeDirs',
    '-D': 'defines',
    '-U': 'undefines',
    '-FI': 'forcedIncludes',
    '-std:': 'standard',
    '--target': 'target',
  },
};

/** These hand the next word to another part of the compiler, which reads it as an option. */
const WRAPPERS = new Set(['-Xclang', '-Xpreprocessor', '-Xcompiler']);

/** The options of GCC and Clang that have no value in a word of its own. */
const GNU_SWITCH = new RegExp(
  `^-(?:[fmW].+|O\\w*|g(?:\\d|gdb|dwarf|split|line|no-|z|codeview|column|record|full|used).*|[gwcpWM]|MM?D?|M[PG]|pg|pipe|` +
    `ansi|p?threads?|q?openmp|undef|trigraphs|Qunused-arguments|r?dynamic|pie|(?:no-|nostd|static|shared|specs=|` +
    `traditional|save-temps).*|-?(?:pedantic(?:-errors)?|coverage))$`,
);

/** How many words, from this one, are one option of GCC or Clang. It is 0 for any other word, or if the value is absent. */
export function lengthOfFlag(words: readonly string[], index: number): number {
  const word = words[index]!;
  const name = WRAPPERS.has(word) ? word : optionNameOf(word, 'gnu');
  if (name === word) return index + 1 < words.length ? 2 : 0;
  return name !== undefined || GNU_SWITCH.test(word) ? 1 : 0;
}

function optionNameOf(word: string, syntax: Syntax): string | undefined {
  return Object.keys(OPTIONS[syntax]).find((name) =>
    name.startsWith('--') ? word === name || word.startsWith(`${name}=`) : word.startsWith(name),
  );
}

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
  const implied = new Map<string, string | undefined>();
  const locate = (path: string): string => pathFrom(folder, path);
  for (const [meaning, value] of optionsIn(words, syntax)) {
    if (meaning === 'includeDirs' || meaning === 'systemIncludeDirs') flags[meaning].push(locate(value));
    else if (meaning === 'sysroot') flags.systemIncludeDirs.push(join(locate(value), 'usr/include'));
    else if (meaning === 'target') flags.target = value;
    else if (meaning === 'defines') macros.set(macroNameOf(value), value);
    else if (meaning === 'undefines') macros.set(value, undefined);
    else if (meaning === 'switch') {
      for (const macro of macrosImpliedBy(value, syntax))
        implied.set(macroNameOf(macro.replace('!', '')), macro.startsWith('!') ? undefined : macro);
    } else if (meaning === 'standard') flags.standard = value.replace('latest', '23');
    else if (meaning === 'forcedIncludes' && !isPrecompiledHeader(value))
      flags.forcedIncludes.push(files.kindOf(locate(value)) === 'file' ? locate(value) : value);
  }
  // What a switch implies is predefined, so -D and -U outrank it wherever they stand.
  for (const [name, definition] of [...macros, ...[...implied].filter(([name]) => !macros.has(name))]) {
    if (definition === undefined) flags.undefines.push(name);
    else flags.defines.push(definition);
  }
  return flags;
}

/** CMake forces one on every source to save time; users of the library never see it. */
function isPrecompiledHeader(path: string): boolean {
  return /cmake_pch\.\w+$/.test(path);
}

function* optionsIn(words: readonly string[], syntax: Syntax): Generator<[meaning: Meaning | 'switch', value: string]> {
  const plain = words.flatMap((word) => {
    if (WRAPPERS.has(word)) return [];
    return word.startsWith('-Wp,') ? word.split(',').slice(1) : word;
  });
  for (let index = 0; index < plain.length && plain[index] !== '--'; index++) {
    const word = syntax === 'msvc' ? plain[index]!.replace(/^\//, '-') : plain[index]!;
    const name = optionNameOf(word, syntax);
    const value = name && (word === name ? plain[++index] : word.slice(name.length).replace(/^=/, ''));
    if (value) yield [OPTIONS[syntax][name]!, value];
    else if (word === '-ansi') yield ['standard', 'c90'];
    else yield ['switch', word];
  }
}
