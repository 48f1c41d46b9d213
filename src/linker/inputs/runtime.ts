/** What a compiler driver puts around the user's inputs. `cc -### main.o` shows the real thing. */
import type { Target } from '../../model/target.js';
import { bringsRuntimeOf } from '../../symbols/causes/origin.js';
import type { Driver, LineInput, LinkLine } from '../line/link-line.js';
import type { Platform } from './platform.js';

export interface Runtime {
  before: LineInput[];
  after: LineInput[];
}

/** A line's own groups have positive numbers. */
const RUNTIME_GROUP = -1;

export function runtimeOf(line: LinkLine, { target, defaultsToPie }: Platform): Runtime {
  const { driver } = line;
  if (target.abi === 'msvc') return { before: [], after: line.refusedDefaults === 'all' ? [] : [library('c')] };
  if (!driver || line.output === 'relocatable' || driver.flags.has('-nostdlib')) return { before: [], after: [] };

  const isPie = line.isPie ?? defaultsToPie;
  const startFiles = driver.flags.has('-nostartfiles') ? [] : startFilesOf(line, driver, target, isPie);
  const isStatic = driver.flags.has('-static');
  const languageLibraries = languageLibrariesOf(driver, target).map((name) =>
    library(name, { isStatic: isStatic || (name.endsWith('c++') && driver.flags.has('-static-libstdc++')) }),
  );
  // Drivers repeat these libraries in several ways, all of which act like one group.
  const baseLibraries = baseLibrariesOf(line, driver, target).map((name) =>
    library(name, { isStatic, group: RUNTIME_GROUP, isAsNeeded: name === 'c' ? false : undefined }),
  );
  return {
    before: startFiles.map((name) => library(`:${name}`)),
    after: driver.flags.has('-nodefaultlibs')
      ? []
      : [...objectiveCRuntime(driver, target), ...languageLibraries, ...baseLibraries],
  };
}

function objectiveCRuntime({ flags }: Driver, { format }: Target): LineInput[] {
  const isAsked = format === 'mach-o' && (flags.has('-fobjc-arc') || flags.has('-fobjc-link-runtime'));
  return isAsked ? [library('Foundation', { kind: 'framework' }), library('objc')] : [];
}

function library(name: string, traits?: Partial<LineInput>): LineInput {
  return { kind: 'library', name, isStatic: false, isWhole: false, ...traits };
}

function startFilesOf({ output }: LinkLine, { flags }: Driver, { format }: Target, isPie: boolean): string[] {
  const isShared = output === 'shared';
  if (format === 'coff')
    return [isShared ? 'dllcrt2.o' : flags.has('-municode') ? 'crt2u.o' : 'crt2.o', 'crtbegin.o', 'crtend.o'];
  if (format !== 'elf') return [];
  const isStatic = flags.has('-static');
  const start = isShared ? [] : [isPie ? (isStatic ? 'rcrt1.o' : 'Scrt1.o') : 'crt1.o'];
  const suffix = isShared || isPie ? 'S' : '';
  // The closing files only define markers, so it does no harm that they come early here.
  return [...start, 'crti.o', `crtbegin${suffix || (isStatic ? 'T' : '')}.o`, `crtend${suffix}.o`];
}

function languageLibrariesOf(driver: Driver, { format }: Target): string[] {
  const { language, family, wrapper, flags, sanitizers } = driver;
  const usesLibcxx = flags.has('-stdlib=libc++') || format === 'mach-o' || format === 'wasm';
  const names: (string | false)[] = [
    language === 'c++' && !flags.has('-nostdlib++') && (usesLibcxx ? 'c++' : 'stdc++'),
    language === 'fortran' && wrapper !== 'intel' && 'gfortran',
    (flags.has('-fopenmp') || flags.has('-fopenacc')) && (family === 'clang' ? 'omp' : 'gomp'),
    flags.has('-fgnu-tm') && 'itm',
    format !== 'coff' &&
      (language !== 'c' || wrapper === 'intel' || (family === 'clang' && sanitizers.size > 0)) &&
      'm',
    flags.has('-pthread') && 'pthread',
  ];
  return names.filter((name) => name !== false);
}

function baseLibrariesOf({ output }: LinkLine, { flags, language }: Driver, { format }: Target): string[] {
  // `gcc` stands for clang's own helpers, which are not in the SDK.
  if (format === 'mach-o') return ['System', 'gcc'];
  if (format === 'wasm') return ['c'];
  const wantsShared = format === 'elf' || flags.has('-shared-libgcc') || language !== 'c' || output === 'shared';
  const unwinder = wantsShared && !flags.has('-static') && !flags.has('-static-libgcc') ? 'gcc_s' : 'gcc_eh';
  const libgcc = language === 'c' ? ['gcc', unwinder] : [unwinder, 'gcc'];
  if (format === 'elf') return flags.has('-nolibc') ? libgcc : [...libgcc, 'c'];

  const protector = [...flags].some((flag) => flag.startsWith('-fstack-protector')) ? ['ssp'] : [];
  const graphics = flags.has('-mwindows') ? ['gdi32', 'comdlg32'] : [];
  const windows = [...graphics, 'kernel32', 'advapi32', 'shell32', 'user32'];
  return [...protector, 'mingw32', ...libgcc, 'moldname', 'mingwex', 'msvcrt', ...windows];
}

export function isInstrumentedFor(name: string, { sanitizers, flags }: Driver): boolean {
  if (name === 'main') return sanitizers.has('fuzzer');
  return bringsRuntimeOf(name, [...flags, ...Array.from(sanitizers, (each) => `-fsanitize=${each}`)]);
}

const MPI_NAMES = /^(?:P?MPIX?_|p?mpi_|ompi_|MPIR_|_ZN3MPI|_ZT[VIS]N3MPI)/;

/** The names in the libraries that each wrapper adds from folders of its own. */
const WRAPPERS_NAMES: Record<NonNullable<Driver['wrapper']>, RegExp[]> = {
  mpi: [MPI_NAMES],
  cuda: [/^(?:cuda[A-Z]|__cuda|__fatbinwrap_|__nv_)/],
  intel: [MPI_NAMES, /^(?:_{1,2}intel_|__(?:svml|libm|kmpc|tgt)_|for_|omp_|kmp_)/],
  script: [],
};

export function isAddedByWrapper(name: string, { wrapper }: Driver): boolean {
  return wrapper !== undefined && WRAPPERS_NAMES[wrapper].some((pattern) => pattern.test(name));
}
