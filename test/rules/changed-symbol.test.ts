import { expect, test } from 'vitest';
import type { ReleasedSymbol } from '../../src/model/release.js';
import { findingsBetween, messagesBetween } from '../release/support.js';

const data = (size?: number) => ({ symbol: 'k', kind: 'data', size }) as const;

test.each<[Partial<ReleasedSymbol>, Partial<ReleasedSymbol>, string?]>([
  [{}, data(), 'error: k was a function, and is now a variable'],
  [data(), { kind: 'tls' }, 'error: k was a variable, and is now a thread-local variable'],
  [{}, { kind: 'unknown' }],
  [{ kind: 'unknown' }, {}],
  [data(16), data(32), 'error: k grew from 16 to 32 bytes'],
  [data(32), data(16), 'error: k shrank from 32 to 16 bytes'],
  [data(16), data(16)],
  [data(16), data()],
  [data(), data(16)],
  [{ kind: 'tls', size: 4 }, { kind: 'tls', size: 8 }, 'warning: k grew from 4 to 8 bytes'],
  [{}, { version: 'K_1' }, 'note: k now has the version K_1'],
  [{ version: 'K_1' }, {}, 'error: k lost the version K_1'],
  [{ version: 'K_1' }, { version: 'K_2' }, 'error: k moved from version K_1 to K_2'],
  [{ version: 'K_1' }, { version: 'K_1', isOldVersion: true }, 'warning: k is kept only as an old version'],
  [
    { version: 'K_1', isOldVersion: true },
    { version: 'K_1', isOldVersion: true },
  ],
  [{ ordinal: 1 }, { ordinal: 2 }, 'error: k moved from ordinal 1 to 2'],
  [{ ordinal: 1 }, { ordinal: 1 }],
  [{ ordinal: 1 }, {}],
])('%o to %o', (old, next, message) => {
  expect(messagesBetween([{ symbol: 'k', ...old }], [{ symbol: 'k', ...next }])).toEqual(message ? [message] : []);
});

test('a size matters less in an archive and in a vtable', () => {
  expect(findingsBetween([data(4)], [data(8)], { linkage: 'static' })).toMatchObject([{ severity: 'warning' }]);
  const vtable = (size: number) => [{ ...data(size), symbol: '_ZTV1A' }];
  expect(messagesBetween(vtable(24), vtable(32))).toEqual(['warning: vtable for A grew from 24 to 32 bytes']);
});

test('a function that is now only an inline copy is not gone', () => {
  expect(findingsBetween(['_Z1fv'], [], { inlineCopies: new Set(['_Z1fv']) })).toMatchObject([
    { rule: 'changed-symbol', severity: 'warning' },
  ]);
});

test('the worst change leads, and the others follow with its consequence', () => {
  const [finding] = findingsBetween([{ ...data(4), ordinal: 1 }], [{ ...data(4), version: 'K_1', ordinal: 2 }]);
  expect(finding).toMatchObject({
    message: 'k moved from ordinal 1 to 2',
    details: [
      'It also now has the version K_1.',
      expect.stringContaining('by its ordinal'),
      expect.stringContaining('soname'),
    ],
    help: 'Keep the old form beside the new, or change the soname.',
    group: 'symbols of libk.so moved to other ordinals',
  });
});

test('a change that is excused has no consequence', () => {
  expect(findingsBetween([{ ...data(4), isInternal: true }], [data(8)])).toMatchObject([
    {
      severity: 'warning',
      details: ['It was no part of the public API.'],
      group: 'internal symbols of libk.so changed in size',
    },
  ]);
  expect(findingsBetween([{ symbol: 'k', isInternal: true }], [{ symbol: 'k', version: 'K_1' }])).toMatchObject([
    { severity: 'note', details: [] },
  ]);
});

test('each overload is paired with the closest', () => {
  expect(messagesBetween(['_Z3putPc', '_Z3putii', '_Z3put1A'], ['_Z3putRK1A', '_Z3putil', '_Z3putPKc'])).toEqual([
    'error: put(char*) became put(char const*)',
    'error: put(A) became put(A const&)',
    'error: put(int, int) became put(int, long)',
  ]);
});

test('new signatures are folded only if they are many or excused', () => {
  const functions = (count: number, code: string) => Array.from({ length: count }, (_, at) => `_Z3f${at + 10}${code}`);
  const groupOf = (count: number, soname = 'libk.so.1') =>
    findingsBetween(functions(count, 'i'), functions(count, 'l'), {}, { soname })[0]!.group;
  const group = 'symbols of libk.so changed in signature';
  expect([groupOf(25), groupOf(26), groupOf(1, 'libk.so.2')]).toEqual([undefined, group, group]);
});
