/** A compiler or linker flag changes the name, and the two sides were built with different ones. */
import { memoize } from '../../model/collections.js';
import type { Build } from '../../model/build.js';
import type { PlacedSymbol } from '../../model/library.js';
import { memberLabel } from '../../model/phrases.js';
import { symbolPrefix } from '../../model/target.js';
import { isClaimed, type SymbolIndex } from '../symbol-index.js';
import type { CauseFinder } from './wanted.js';

/** The first of these C names that is defined, and that no declaration has claimed. */
function firstDefined(names: readonly string[], index: SymbolIndex): [string, PlacedSymbol] | undefined {
  const { definitions, target } = index.build;
  for (const name of names) {
    const symbols = definitions.get(symbolPrefix(target) + name);
    if (symbols && !isClaimed(symbols, index)) return [name, symbols[0]!];
  }
  return undefined;
}

/** Fortran's SOLVE is `solve_` by default, `solve` with -fno-underscoring, `solve__` for f2c, and `SOLVE` on Windows. */
export const fortranUnderscore: CauseFinder = ({ name, cpp }, index) => {
  const stem = name.replace(/__?$/, '');
  if (cpp || !/^(?:[a-z][a-z\d_]*|[A-Z][A-Z\d_]*)$/.test(stem)) return undefined;
  const lower = stem.toLowerCase();
  const spellings = [`${lower}_`, `${lower}__`, ...(stem === name ? [] : [lower, stem.toUpperCase()])];
  const [spelling, definition] =
    firstDefined(
      spellings.filter((each) => each !== name),
      index,
    ) ?? [];
  if (!spelling || !definition) return undefined;
  return {
    id: 'fortran',
    category: 'hint',
    symbols: [definition],
    found: `${memberLabel(definition)} defines ${spelling}`,
    help: `Call it ${spelling}. Fortran adds an underscore unless a flag says otherwise; bind(C, name="${name}") fixes the name.`,
  };
};

const LARGE_FILE_CALLS = [
  'open64',
  'fopen64',
  'lseek64',
  'fseeko64',
  'ftello64',
  'mmap64',
  'pread64',
  'stat64',
  'fstat64',
];
const ABOUT_FILES = /seek|tell|open|stat|offset|trunc|pread|pwrite|mmap|file|dir|length|combine/i;

const usesLargeFiles = memoize(({ references }: Build) => LARGE_FILE_CALLS.some((name) => references.has(name)));

/** Headers such as zlib's rename the functions that take an `off_t`, as the C library does. */
export const largeFileName: CauseFinder = ({ name, cpp }, index) => {
  if (cpp || !(ABOUT_FILES.test(name) || usesLargeFiles(index.build))) return undefined;
  const stem = name.replace(/_?64$/, '');
  const isNarrow = stem === name;
  const [spelling, definition] = firstDefined(isNarrow ? [`${name}64`, `${name}_64`] : [stem], index) ?? [];
  if (!definition) return undefined;
  return {
    id: 'large-file',
    category: 'hint',
    symbols: [definition],
    found: `${memberLabel(definition)} defines ${spelling}`,
    help: `If the header renames it for large files, compile ${isNarrow ? "the library's users" : 'the library'} with -D_FILE_OFFSET_BITS=64 too.`,
  };
};

/** `--wrap=f` makes a call of `f` go to `__wrap_f`, and one of `__real_f` to `f`. */
export const forgottenWrap: CauseFinder = ({ name, declaration, isWrapped }) => {
  const [, role, wrapped] = /^__(real|wrap)_(.+)$/s.exec(name) ?? [];
  if (!role || declaration || (role === 'wrap' && !isWrapped)) return undefined;
  const flag = `--wrap=${wrapped}`;
  const [found, help] =
    role === 'real'
      ? [`Only the linker's ${flag} makes it stand for ${wrapped}`, `Link with -Wl,${flag}.`]
      : [
          `${flag} sends the calls of ${wrapped} to it`,
          `Add the object that defines the wrapper, or take ${flag} off the line.`,
        ];
  return { id: 'wrap', category: 'hint', symbols: [], found, help };
};
