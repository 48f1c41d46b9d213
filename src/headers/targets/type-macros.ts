import type { Target } from '../../model/target.js';
import { isCharUnsigned, longDoubleOf, scalarOf } from '../../types/layout/scalars.js';
import {
  EXACT_WIDTHS,
  exactIntegerOf,
  fastIntegerOf,
  type IntegerType,
  intmaxOf,
  intptrOf,
  unsignedOf,
  wcharOf,
  wintOf,
} from './integer-types.js';

/** The macros by which GCC and Clang describe a target's types. */
export function typeMacros(target: Target): string[] {
  const sizeOf = (type: string): number => scalarOf(type.replace(/(?<=short|long) (unsigned )?int$/, ''), target)!.size;
  const bitsOf = (type: IntegerType): number => sizeOf(type) * 8;
  const suffixOf = (type: IntegerType): string =>
    (type.includes('unsigned') && bitsOf(type) >= bitsOf('int') ? 'U' : '') + 'L'.repeat(type.split('long').length - 1);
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
  for (const bits of EXACT_WIDTHS) {
    const type = exactIntegerOf(bits, target);
    describePair(`INT${bits}`, type);
    describePair(`INT_LEAST${bits}`, type);
    describePair(`INT_FAST${bits}`, fastIntegerOf(bits, target));
    defineConstantMakers(`INT${bits}`, type);
  }
  const intmax = intmaxOf(target);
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
  define('CHAR16_TYPE', unsignedOf(exactIntegerOf(16, target)));
  define('CHAR32_TYPE', unsignedOf(exactIntegerOf(32, target)));
  define('CHAR_BIT', 8);
  if (isCharUnsigned(target)) define('CHAR_UNSIGNED', 1);

  for (const type of ['short', 'int', 'long', 'long long', 'float', 'double', 'long double'])
    define(`SIZEOF_${type.replace(' ', '_').toUpperCase()}`, sizeOf(type));
  define('SIZEOF_POINTER', target.bits / 8);
  const [, longDoubleDigits] = longDoubleOf(target);
  return [
    ...lines,
    ...floatMacros('FLT', 24),
    ...floatMacros('DBL', Math.min(53, longDoubleDigits)),
    ...floatMacros('LDBL', longDoubleDigits),
  ];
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
