import type { Target } from '../../model/target.js';
import { isCharUnsigned, longDoubleOf, scalarOf } from '../../types/layout/scalars.js';

/** An integer type, spelled as GCC spells it. */
type IntegerType = string;

const unsignedOf = (type: IntegerType): IntegerType =>
  type === 'signed char' ? 'unsigned char' : type.replace(/int$/, 'unsigned int');

function int64Of({ bits, os, abi, format }: Target): IntegerType {
  const isLong = bits === 64 && os !== 'windows' && os !== 'openbsd' && abi !== 'apple' && format !== 'wasm';
  return isLong ? 'long int' : 'long long int';
}

function intptrOf({ arch, bits, os, abi, format }: Target): IntegerType {
  if (bits === 64) return os === 'windows' ? 'long long int' : 'long int';
  return abi === 'apple' || format === 'wasm' || os === 'openbsd' || arch === 's390' ? 'long int' : 'int';
}

function wcharOf({ arch, os, abi }: Target): IntegerType {
  if (os === 'windows') return 'short unsigned int';
  const isArm = arch === 'arm' || arch === 'aarch64';
  return isArm && abi !== 'apple' && os !== 'netbsd' && os !== 'openbsd' ? 'unsigned int' : 'int';
}

function wintOf({ arch, os }: Target): IntegerType {
  if (os === 'windows') return 'short unsigned int';
  return os === 'linux' || os === 'android' || arch.startsWith('riscv') ? 'unsigned int' : 'int';
}

/** The macros by which GCC and Clang describe a target's types. */
export function typeMacros(target: Target): string[] {
  const sizeOf = (type: string): number => scalarOf(type.replace(/(?<=short|long) (unsigned )?int$/, ''), target)!.size;
  const bitsOf = (type: IntegerType): number => sizeOf(type) * 8;
  const suffixOf = (type: IntegerType): string =>
    (type.includes('unsigned') && bitsOf(type) >= 32 ? 'U' : '') + 'L'.repeat(type.split('long').length - 1);
  const maxOf = (type: IntegerType): string =>
    `0x${type.includes('unsigned') ? 'f' : '7'}${'f'.repeat(bitsOf(type) / 4 - 1)}${suffixOf(type)}`;

  const lines: string[] = [];
  const define = (name: string, value: string | number): void => void lines.push(`#define __${name}__ ${value}`);
  const describe = (name: string, type: IntegerType): void => {
    define(`${name}_TYPE`, type);
    define(`${name}_MAX`, maxOf(type));
  };
  const describePair = (name: string, type: IntegerType): void => {
    describe(name, type);
    describe(`U${name}`, unsignedOf(type));
  };
  const defineConstantMakers = (name: string, type: IntegerType): void => {
    for (const [prefix, suffix] of [
      ['', suffixOf(type)],
      ['U', suffixOf(unsignedOf(type))],
    ]) {
      lines.push(`#define __${prefix}${name}_C(c) c${suffix && ` ## ${suffix}`}`);
    }
  };

  const basic = { SCHAR: 'signed char', SHRT: 'short int', INT: 'int', LONG: 'long int', LONG_LONG: 'long long int' };
  for (const [name, type] of Object.entries(basic)) {
    define(`${name}_MAX`, maxOf(type));
    define(`${name}_WIDTH`, bitsOf(type));
  }

  const intptr = intptrOf(target);
  const hasWideFastTypes = target.os === 'linux' && target.abi === 'gnu';
  for (const type of ['signed char', 'short int', 'int', int64Of(target)]) {
    const bits = bitsOf(type);
    describePair(`INT${bits}`, type);
    describePair(`INT_LEAST${bits}`, type);
    describePair(`INT_FAST${bits}`, hasWideFastTypes && (bits === 16 || bits === 32) ? intptr : type);
    defineConstantMakers(`INT${bits}`, type);
  }
  const intmax = target.abi === 'apple' && target.bits === 64 ? 'long int' : int64Of(target);
  describePair('INTMAX', intmax);
  defineConstantMakers('INTMAX', intmax);
  describePair('INTPTR', intptr);

  const named = { SIZE: unsignedOf(intptr), PTRDIFF: intptr, WCHAR: wcharOf(target), WINT: wintOf(target) };
  for (const [name, type] of Object.entries(named)) {
    describe(name, type);
    define(`${name}_WIDTH`, bitsOf(type));
    define(`SIZEOF_${name}_T`, bitsOf(type) / 8);
  }
  define('WCHAR_MIN', named.WCHAR.includes('unsigned') ? `0${suffixOf(named.WCHAR)}` : '(-__WCHAR_MAX__ - 1)');
  describe('SIG_ATOMIC', 'int');
  define('CHAR16_TYPE', 'short unsigned int');
  define('CHAR32_TYPE', 'unsigned int');
  define('CHAR_BIT', 8);
  if (isCharUnsigned(target)) define('CHAR_UNSIGNED', 1);

  for (const type of ['short', 'int', 'long', 'long long', 'float', 'double', 'long double'])
    define(`SIZEOF_${type.replace(' ', '_').toUpperCase()}`, sizeOf(type));
  define('SIZEOF_POINTER', target.bits / 8);
  const [, longDoubleDigits] = longDoubleOf(target);
  return [...lines, ...floatMacros('FLT', 24), ...floatMacros('DBL', 53), ...floatMacros('LDBL', longDoubleDigits)];
}

/** The characteristics of a floating type that an `#if` can test (C17 5.2.4.2.2). */
function floatMacros(prefix: string, digits: number): string[] {
  const maxExponent = digits === 24 ? 128 : digits === 53 || digits === 106 ? 1024 : 16384;
  const minExponent = digits === 106 ? -968 : 3 - maxExponent;
  return Object.entries({
    MANT_DIG: digits,
    DIG: Math.floor((digits - 1) * Math.log10(2)),
    MAX_EXP: maxExponent,
    MIN_EXP: `(${minExponent})`,
    MAX_10_EXP: Math.floor(maxExponent * Math.log10(2)),
    MIN_10_EXP: `(${Math.ceil((minExponent - 1) * Math.log10(2))})`,
  }).map(([name, value]) => `#define __${prefix}_${name}__ ${value}`);
}
