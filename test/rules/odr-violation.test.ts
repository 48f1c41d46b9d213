import { expect, test } from 'vitest';
import type { Library, LinkSymbol } from '../../src/model/library.js';
import { odrViolation } from '../../src/rules/odr-violation.js';
import { library, replayOf, withSymbols } from '../support/link-records.js';

const COPY: Partial<LinkSymbol> = { binding: 'weak', isMergeable: true };
const vtable = (path: string, size: number, traits = {}, name = '_ZTV4Node') =>
  withSymbols(library(path, name), { ...COPY, size, ...traits });
const inline = (path: string, name = '_ZN4Node2idEv', traits = {}) =>
  withSymbols(library(path, name), { ...COPY, ...traits });
const clash = (...libraries: Library[]) => [...odrViolation.clash!({ platforms: [libraries] } as never)];

test('vtables of different sizes', () => {
  expect(clash(vtable('liba.a', 24), vtable('libb.a', 40))).toMatchObject([
    {
      name: 'Node',
      message: 'Node is defined differently in liba.a(0.o) and libb.a(0.o)',
      details: ['Its vtable has 24 bytes in liba.a(0.o) and 40 bytes in libb.a(0.o).', expect.any(String)],
    },
  ]);
});

test.each([
  ['an inline copy and a strong definition', inline('liba.a'), library('libb.a', '_ZN4Node2idEv')],
  ['the same in a shared library', inline('liba.a'), library('libb.so', '_ZN4Node2idEv')],
  ['hidden vtables in archives', vtable('liba.a', 24, { visibility: 'hidden' }), vtable('libb.a', 40)],
])('reports %s', (_, one, other) => expect(clash(one, other).map(({ name }) => name)).toEqual(['Node']));

test.each([
  ['vtables of one size', vtable('liba.a', 24), vtable('libb.a', 24)],
  ['vtables of unknown size', vtable('liba.a', 0), vtable('libb.a', 24)],
  ['two builds of one library', vtable('liba.a', 24), vtable('liba.so', 40)],
  ['a hidden vtable beside a shared library', vtable('liba.a', 24, { visibility: 'hidden' }), vtable('libb.so', 40)],
  [
    'different symbol versions',
    vtable('liba.so', 24, { version: { name: 'A', isDefault: true } }),
    vtable('libb.so', 40, { version: { name: 'B', isDefault: true } }),
  ],
  ["the runtime's classes", vtable('liba.a', 24, {}, '_ZTVSt4Node'), vtable('libb.a', 40, {}, '_ZTVSt4Node')],
  ['two inline copies', inline('liba.a'), inline('libb.a')],
  ['a specialization', inline('liba.a', '_ZN4NodeIiE2idEv'), library('libb.a', '_ZN4NodeIiE2idEv')],
  ['a constexpr member', inline('liba.a', '_ZN4Node3maxE'), library('libb.a', '_ZN4Node3maxE')],
  ['a copy that LTO made strong', inline('liba.a'), library('libb.so', '_ZN4Node2idEv _ZTS4Node')],
])('passes over %s', (_, one, other) => expect(clash(one, other)).toEqual([]));

test('in a link, a member that is left out counts only for a function that is used', () => {
  const names = (...line: Library[]) => [...odrViolation.link!(replayOf(line))].map(({ name }) => name);
  expect(names(vtable('a.o', 24), vtable('b.o', 40))).toEqual(['Node']);
  expect(names(vtable('a.o', 24), vtable('libb.a', 40))).toEqual([]);
  const real = () => library('libb.a', '_ZN4Node2idEv');
  expect(names(inline('a.o'), real())).toEqual([]);
  expect(names(inline('a.o'), library('user.o', '?_ZN4Node2idEv'), real())).toEqual(['Node']);
});
