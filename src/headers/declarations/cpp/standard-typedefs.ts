/** What the C library's typedefs stand for on each target. One that is not certain is left out, and so is unknown. */
import type { Target } from '../../../model/target.js';
import {
  EXACT_WIDTHS,
  exactIntegerOf,
  type IntegerType,
  intmaxOf,
  intptrOf,
  unsignedOf,
} from '../../targets/integer-types.js';

type Typedefs = Record<string, string | undefined>;

/** The declarations, in C++, of the names that are both global and in `std`. */
export function standardTypedefsOf(target: Target): string {
  const standard = Object.entries({ ...integersOf(target), ...libraryTypesOf(target) }).filter(([, type]) => type);
  const others = Object.entries(posixTypesOf(target)).filter(([, type]) => type);
  const typedefs = [...standard, ...others].map(([name, type]) => `using ${name} = ${type};`);
  const usings = standard.map(([name]) => `using ::${name};`);
  return `struct tm; struct timespec; namespace std { struct __va_list; }
    ${typedefs.join(' ')} namespace std { using ::tm; ${usings.join(' ')} }`;
}

function isApple({ format }: Target): boolean {
  return format === 'mach-o';
}

function integersOf(target: Target): Typedefs {
  const word = intptrOf(target);
  const typedefs: Typedefs = {
    size_t: unsignedOf(word),
    ptrdiff_t: isApple(target) && target.bits === 32 ? undefined : word,
  };
  const addPair = (name: string, type: IntegerType): unknown =>
    Object.assign(typedefs, { [name]: type, [`u${name}`]: unsignedOf(type) });
  for (const width of EXACT_WIDTHS) addPair(`int${width}_t`, exactIntegerOf(width, target));
  addPair('intptr_t', word);
  addPair('intmax_t', intmaxOf(target));
  return typedefs;
}

function libraryTypesOf(target: Target): Typedefs {
  const { os, bits } = target;
  const hasIoFile = os === 'linux' || target.format === 'wasm';
  const hasSFile = isApple(target) || os === 'android' || os.endsWith('bsd');
  const windowsTime = bits === 64 ? 'long long' : undefined;
  const unixTime = (bits === 64 && (os === 'linux' || os === 'android')) || isApple(target) ? 'long' : undefined;
  return {
    FILE: hasIoFile ? 'struct _IO_FILE' : hasSFile ? 'struct __sFILE' : os === 'windows' ? 'struct _iobuf' : undefined,
    time_t: os === 'windows' ? windowsTime : unixTime,
    va_list: argumentListOf(target),
  };
}

function argumentListOf(target: Target): string | undefined {
  const { arch, os, format } = target;
  if (os === 'windows' || arch === 'i386' || arch === 'powerpc64' || arch === 'msp430') return 'char *';
  if (arch === 'x86_64' || arch === 's390x') return 'struct __va_list_tag[1]';
  if (arch === 'aarch64' && isApple(target)) return 'char *';
  if (arch === 'aarch64' || (arch === 'arm' && format === 'elf')) return 'std::__va_list';
  return format === 'wasm' || /^(riscv|loongarch|avr)/.test(arch) ? 'void *' : undefined;
}

function posixTypesOf(target: Target): Typedefs {
  const isUnix = target.os === 'linux' || isApple(target);
  const vaList = argumentListOf(target) && 'va_list';
  return {
    __builtin_va_list: vaList,
    ssize_t: isUnix && target.bits === 64 ? 'long' : undefined,
    off_t: isApple(target) ? 'long long' : isUnix && target.bits === 64 ? 'long' : undefined,
    pid_t: isUnix ? 'int' : undefined,
  };
}
