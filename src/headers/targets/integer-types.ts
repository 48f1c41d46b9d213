/** Which built-in type stands behind each of the C library's integer typedefs. C++ symbols spell that type. */
import type { Target } from '../../model/target.js';

/** An integer type, spelled as GCC spells it. */
export type IntegerType = string;

export const EXACT_WIDTHS = [8, 16, 32, 64] as const;
type Width = (typeof EXACT_WIDTHS)[number];

export function unsignedOf(type: IntegerType): IntegerType {
  return type === 'signed char' ? 'unsigned char' : type.replace(/int$/, 'unsigned int');
}

function isBareMetalGcc({ os, format, compiler }: Target): boolean {
  return os === 'none' && format === 'elf' && compiler !== 'clang';
}

/** `intN_t` and `int_leastN_t`. On bare metal, GCC takes `long` for 32 bits wherever it has that width. */
export function exactIntegerOf(width: Width, target: Target): IntegerType {
  const { arch, bits, os, abi, format } = target;
  if (width === 8) return 'signed char';
  if (width === 16) return arch === 'avr' ? 'int' : 'short int';
  if (width === 32) return bits === 16 || (bits === 32 && isBareMetalGcc(target)) ? 'long int' : 'int';
  const isLong = bits === 64 && os !== 'windows' && os !== 'openbsd' && abi !== 'apple' && format !== 'wasm';
  return isLong ? 'long int' : 'long long int';
}

/** `int_fastN_t`. */
export function fastIntegerOf(width: Width, target: Target): IntegerType {
  const { arch, bits, os, abi } = target;
  if (isBareMetalGcc(target) && arch !== 'avr' && width <= Math.min(bits, 32)) return 'int';
  if (width === 8 || width === 64) return exactIntegerOf(width, target);
  if (abi === 'musl' || abi === 'msvc') return 'int';
  return os === 'linux' || os === 'android' ? intptrOf(target) : exactIntegerOf(width, target);
}

export function intmaxOf(target: Target): IntegerType {
  return target.abi === 'apple' && target.bits === 64 ? 'long int' : exactIntegerOf(64, target);
}

export function intptrOf({ arch, bits, os, abi, format }: Target): IntegerType {
  if (bits === 64) return os === 'windows' ? 'long long int' : 'long int';
  return abi === 'apple' || format === 'wasm' || os === 'openbsd' || arch === 's390' ? 'long int' : 'int';
}

export function wcharOf({ arch, os, abi }: Target): IntegerType {
  if (os === 'windows') return 'short unsigned int';
  const isArm = arch === 'arm' || arch === 'aarch64';
  return isArm && abi !== 'apple' && os !== 'netbsd' && os !== 'openbsd' ? 'unsigned int' : 'int';
}

export function wintOf(target: Target): IntegerType {
  const { arch, bits, os } = target;
  if (os === 'windows') return 'short unsigned int';
  const isUnsigned = os === 'linux' || os === 'android' || arch.startsWith('riscv');
  return isUnsigned || (isBareMetalGcc(target) && bits > 16) ? 'unsigned int' : 'int';
}
