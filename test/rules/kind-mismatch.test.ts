import { expect, test } from 'vitest';
import { kindMismatch } from '../../src/rules/kind-mismatch.js';
import { checkWith, DATA, FUNCTION, lib } from '../support/check-records.js';

const { findings, names, words } = checkWith(kindMismatch);
const TLS = { kind: 'tls' } as const;

test('a function that is defined as data is an error', async () => {
  expect(await words('int k(void);', lib('libk.a', 'k', { k: DATA }))).toEqual([
    'error: k is declared as a function, but libk.a(0.o) defines a variable',
    'A call links, and then jumps into data.',
    'help: Make the two agree, and include this header where it is defined, so that the compiler checks.',
    'at: k.h:1 libk.a(0.o)',
  ]);
});

test.each([
  ['extern int k;', FUNCTION, 'A use links, and then takes machine code for the value.'],
  ['int k = 1;', FUNCTION, 'A use links, and then takes machine code for the value.'],
  ['extern int k;', TLS, 'A program that uses it fails to link, or reads the wrong memory.'],
  ['extern __thread int k;', DATA, 'A program that uses it fails to link, or reads the wrong memory.'],
  ['extern int k;', DATA, undefined],
  ['extern __thread int k;', TLS, undefined],
  ['int k(void);', {}, undefined],
  ['extern unknown_type k;', FUNCTION, undefined],
])('%s against %o', async (header, traits, consequence) => {
  const found = await findings(header, lib('libk.a', 'k', { k: traits }));
  expect(found.flatMap(({ details }) => details)).toEqual(consequence ? [consequence] : []);
});

test('an emulated thread-local is thread-local, and WebAssembly may make one plain data', async () => {
  expect(await names('extern __thread int k;', lib('libk.a', '__emutls_v.k'))).toEqual([]);
  expect(await names('extern int k;', lib('libk.a', '__emutls_v.k'))).toEqual(['error k']);
  expect(await names('extern __thread int k;', lib('libk.a', 'k', { k: DATA }), { triple: 'wasm32-wasi' })).toEqual([]);
  expect(await names('int k(void);', lib('libk.a', 'k', { k: DATA }), { triple: 'wasm32-wasi' })).toEqual(['error k']);
});

test.each([
  ['namespace n { int k(); }', '_ZN1n1kE', {}, 'a function, but libk.a(0.o) defines a variable'],
  ['namespace n { extern int k; }', '_ZN1n1kEv', {}, 'a variable, but libk.a(0.o) defines a function'],
  ['namespace n { extern int k; }', '_ZN1n1kE', TLS, 'a variable, but libk.a(0.o) defines a thread-local variable'],
  ['int k();', 'k', DATA, 'a function, but libk.a(0.o) defines a variable'],
  ['namespace n { int k(); }', 'k', DATA, undefined],
  ['namespace n { extern const int k; }', '_ZN1n1kE', FUNCTION, undefined],
  ['namespace n { int k(); }', '_ZN1n1kEv', DATA, undefined],
  ['inline int k = 1;', 'k', FUNCTION, undefined],
])('in C++, %s against %s', async (header, symbol, traits, conflict) => {
  const found = await findings({ 'k.hpp': header }, lib('libk.a', symbol, { [symbol]: traits }));
  expect(found.map(({ message }) => message.split(' is declared as ')[1])).toEqual(conflict ? [conflict] : []);
});
