import { expect, test } from 'vitest';
import { systemClash } from '../../src/rules/system-clash.js';
import { checkWith, lib } from '../support/check-records.js';

const { names, words } = checkWith(systemClash);
const dependencies = { systemLibraryOf: (name: string) => ({ strdup: 'c', cbrt: 'm', res_query: 'resolv' })[name] };

test('an undeclared name of the C library is a warning', async () => {
  expect(await words('', lib('libk.a', 'strdup k'), { dependencies })).toEqual([
    'warning: libk.a(0.o) defines strdup, a name of the C library',
    'Other code in the same program that uses such a name gets this definition instead.',
    "help: Make it static, or give it the library's prefix. If it is meant as a replacement, declare it.",
    'group: names of the C library are defined by libk.a',
    'at: libk.a(0.o)',
  ]);
  expect((await words('', lib('libk.so', '=cbrt'), { dependencies }))[1]).toContain('can get this definition');
});

test.each([
  ['declared', 'char *strdup(const char *);', lib('libk.a', 'strdup')],
  ['weak', '', lib('libk.a', '~strdup')],
  ['of a library that few programs link', '', lib('libk.a', 'res_query')],
  ['in a program', '', lib('app', 'strdup', {}, { kind: 'executable' })],
])('a name that is %s is no clash', async (_, header, library) => {
  expect(await names(header, library, { dependencies })).toEqual([]);
});
