import { expect, test } from 'vitest';
import { parseTriple } from '../../../src/headers/targets/triple.js';
import { typeMacros } from '../../../src/headers/targets/type-macros.js';

const NAMES = 'INT16 INT32 INT64 INT_FAST8 INT_FAST16 INT_FAST32 INTPTR SIZE WCHAR WINT CHAR32'.split(' ');

// What `gcc -dM -E` prints with Debian 12's cross compilers, which are too large to install for a test.
test.each([
  ['arm-none-eabi', 'short, long, long long, int, int, int, int, unsigned, unsigned, unsigned, long unsigned'],
  ['riscv32-unknown-elf', 'short, long, long long, int, int, int, int, unsigned, int, unsigned, long unsigned'],
  ['riscv64-unknown-elf', 'short, int, long, int, int, int, long, long unsigned, int, unsigned, unsigned'],
  ['avr', 'int, long, long long, signed char, int, long, int, unsigned, int, int, long unsigned'],
])('%s has the integer types that GCC gives it', (triple, expected) => {
  const macros = typeMacros(parseTriple(triple)).join('\n');
  const typeOf = (name: string) => new RegExp(`__${name}_TYPE__ (.*)`).exec(macros)![1].replace(/ int$/, '');
  expect(NAMES.map(typeOf).join(', ')).toBe(expected);
});

test('the limits of a 16-bit int have the suffixes that avr-gcc gives them', () => {
  expect(typeMacros(parseTriple('avr'))).toEqual(
    expect.arrayContaining([
      '#define __INT_MAX__ 0x7fff',
      '#define __UINT16_MAX__ 0xffffU',
      '#define __UINT32_MAX__ 0xffffffffUL',
      '#define __DBL_MANT_DIG__ 24',
    ]),
  );
});
