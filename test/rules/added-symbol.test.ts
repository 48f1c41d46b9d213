import { expect, test } from 'vitest';
import { judgeRelease } from '../../src/audit/diff/judge.js';
import { findingsBetween, library, messagesBetween } from '../release/support.js';

test('only a new name is reported', () => {
  expect(findingsBetween(['k_a'], ['k_a', '_ZN1k3putEi'])).toEqual([
    {
      rule: 'added-symbol',
      severity: 'note',
      name: 'k::put',
      symbol: '_ZN1k3putEi',
      signature: 'k::put(int)',
      message: 'k::put(int) is new in libk.so',
      group: 'symbols are new in libk.so',
      locations: [{ file: 'lib/libk.so' }],
    },
  ]);
});

test.each([
  [{ version: 'K_2' }, 'k_b is new in libk.so, with version K_2'],
  [{ version: 'K_1', isOldVersion: true }, 'k_b@K_1 is new in libk.so'],
  [{ isInternal: true }, 'k_b is new in libk.so, and no part of the public API'],
])('%o', (more, message) => expect(messagesBetween([], [{ symbol: 'k_b', ...more }])).toEqual([`note: ${message}`]));

test('a name that was in an unreadable member is not new', () => {
  expect(messagesBetween([], ['k_b'], { unread: { names: new Set(['k_b']), mayBeAnything: false } })).toEqual([]);
});

test('a new library or slice', () => {
  expect(
    judgeRelease({ pairs: [], removed: [], added: [library([]), library([], { slice: 'arm64' })] }).findings,
  ).toMatchObject([
    {
      rule: 'added-symbol',
      name: 'libk.so',
      message: 'libk.so is new in this release',
      locations: [{ file: 'lib/libk.so' }],
    },
    { name: 'libk.so (arm64)', message: 'the arm64 slice of libk.so is new in this release' },
  ]);
});
