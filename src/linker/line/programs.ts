/** Tells compiler drivers and linkers by their names. */
import type { LinkerName } from '../../model/link.js';
import { fileNameOf } from '../../model/phrases.js';
import type { Driver } from './link-line.js';

export type Program =
  | ({ syntax: 'driver' } & Pick<Driver, 'family' | 'language' | 'wrapper'>)
  /** Plain `ld` is whichever linker the target has. */
  | { syntax: 'unix'; linker?: LinkerName }
  | { syntax: 'msvc'; linker: LinkerName };

/** A script may call any compiler. C++'s libraries include C's, so assuming C++ makes no false error. */
export const ANY_DRIVER: Program = { syntax: 'driver', family: 'either', language: 'c++', wrapper: 'script' };

function wrappers(wrapper: Driver['wrapper'], names: Partial<Record<Driver['language'], string>>): [string, Program][] {
  return Object.entries(names).flatMap(([language, spellings]) =>
    spellings
      .split(' ')
      .map((name): [string, Program] => [
        name,
        { syntax: 'driver', family: 'either', language: language as Driver['language'], wrapper },
      ]),
  );
}

const PROGRAMS = new Map<string, Program>([
  ...wrappers('mpi', { c: 'mpicc mpigcc', 'c++': 'mpicxx mpic++ mpigxx', fortran: 'mpif mpifort' }),
  ...wrappers('cuda', { 'c++': 'nvcc' }),
  ...wrappers('intel', {
    c: 'icx icc mpiicx mpiicc',
    'c++': 'icpx icpc mpiicpx mpiicpc',
    fortran: 'ifx ifort mpiifx mpiifort',
  }),
  // emcc links the C++ library too.
  ['emcc', { syntax: 'driver', family: 'clang', language: 'c++' }],
  ['em++', { syntax: 'driver', family: 'clang', language: 'c++' }],
  ['cc', { syntax: 'driver', family: 'either', language: 'c' }],
  ['c++', { syntax: 'driver', family: 'either', language: 'c++' }],
  ['gcc', { syntax: 'driver', family: 'gcc', language: 'c' }],
  ['g++', { syntax: 'driver', family: 'gcc', language: 'c++' }],
  ['gfortran', { syntax: 'driver', family: 'gcc', language: 'fortran' }],
  ['clang', { syntax: 'driver', family: 'clang', language: 'c' }],
  ['clang++', { syntax: 'driver', family: 'clang', language: 'c++' }],
  ['wasm-ld', { syntax: 'unix', linker: 'lld' }],
  ['ld', { syntax: 'unix' }],
  ['ld.bfd', { syntax: 'unix', linker: 'bfd' }],
  ['ld.gold', { syntax: 'unix', linker: 'gold' }],
  ['ld.lld', { syntax: 'unix', linker: 'lld' }],
  ['ld.mold', { syntax: 'unix', linker: 'mold' }],
  ['mold', { syntax: 'unix', linker: 'mold' }],
  ['ld64', { syntax: 'unix', linker: 'ld64' }],
  ['ld64.lld', { syntax: 'unix', linker: 'lld' }],
  ['lld-link', { syntax: 'msvc', linker: 'lld' }],
  ['link', { syntax: 'msvc', linker: 'link' }],
  ['cl', { syntax: 'msvc', linker: 'link' }],
]);

/** Sees through a folder, a cross prefix and a version: `/opt/bin/arm-none-eabi-gcc-12.exe`. */
export function programOf(word: string): Program | undefined {
  if (word.startsWith('-') || word.includes('=')) return undefined;
  // Only its case tells MPI's driver for C++ from that for C.
  const name = fileNameOf(word)
    .replace(/^mpiCC/, 'mpicxx')
    .toLowerCase()
    .replace(/\.(?:exe|bat|openmpi|mpich)$/, '');
  const parts = name.replace(/(?:-mp)?(?:-?\d[\d.]{0,9})?(?:-posix|-win32)?$/, '').split('-');
  return PROGRAMS.get(name) ?? PROGRAMS.get(parts.slice(-2).join('-')) ?? PROGRAMS.get(parts.at(-1) ?? '');
}

/** A script whose name shows that it stands for a compiler: `cc_wrapper.sh`, `wrapped_clang`, `gcc-link.py`. */
export function wrapperScriptOf(word: string): Program | undefined {
  const isNamedSo = /(?:^|[-_])(?:g?cc|[cg]\+\+|cxx|clang(?:\+\+)?)(?:$|[-_.])/.test(fileNameOf(word));
  return isNamedSo && !word.startsWith('-') && !word.includes('=') ? ANY_DRIVER : undefined;
}

/** `aarch64-linux-gnu` of `aarch64-linux-gnu-gcc-12`, and `musl` of `musl-gcc`. */
export function crossPrefixOf(word: string): string | undefined {
  if (/^em(?:cc|\+\+)/.test(fileNameOf(word))) return 'wasm32-unknown-emscripten';
  return /^(musl|\w+(?:-[\w.]+){1,3})-(?:g?cc|[cg]\+\+|clang|gfortran|ld)\b/.exec(fileNameOf(word))?.[1];
}

/** The linker that `-fuse-ld=` or `--ld-path=` names. */
export function linkerNamed(value: string): LinkerName | undefined {
  const program = programOf(`ld.${value}`) ?? programOf(value);
  return program?.syntax === 'driver' ? undefined : program?.linker;
}
