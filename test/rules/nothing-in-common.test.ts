import { expect, test } from 'vitest';
import { nothingInCommon } from '../../src/rules/nothing-in-common.js';
import { checkWith, lib, LOCAL } from '../support/check-records.js';

const { names, words } = checkWith(nothingInCommon);

test('headers and a library that share no name are a warning', async () => {
  expect(await words('int a(void), b(void), c(void), d(void);', lib('libk.a', 'x y z'))).toEqual([
    'warning: the headers and libk.a have no name in common',
    'Declared: 4 names such as a, b and c.',
    'Defined: x, y and z.',
    'help: See that this is the library of these headers, and that any macro which renames its functions is given with -D.',
    'at: libk.a',
  ]);
  expect(await words('int a(void);', lib('libk.a', '?x'))).toEqual([]);
});

test.each([
  ['defined', lib('libk.a', 'a'), {}, 0],
  ['static', lib('libk.a', 'a', { a: LOCAL }), {}, 0],
  ["a dependency's", lib('libk.a', 'x'), { providerOf: () => 'libj.a' }, 0],
  ["the system's", lib('libk.a', 'x'), { systemLibraryOf: () => 'c' }, 1],
])('one name that is %s', async (_, library, dependencies, count) => {
  expect(await names('int a(void), b(void);', library, { dependencies })).toHaveLength(count);
});

test('headers that need no symbol are not held against the library', async () => {
  expect(await names('int a = 1;', lib('libk.a', 'x'))).toEqual([]);
});
