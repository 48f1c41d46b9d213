import { expect, test } from 'vitest';
import { findingsBetween, messagesBetween } from '../release/support.js';

type Needs = Record<string, string[]> | undefined;
const between = (old: Needs, next: Needs) =>
  messagesBetween(['k'], ['k'], { neededVersions: old }, { neededVersions: next });

test.each([
  ['GLIBC_2.9', 'GLIBC_2.10'],
  ['GLIBC_2.3', 'GLIBC_2.3.4'],
  ['OPENSSL_1_1_1', 'OPENSSL_1_1_1b'],
  ['NCURSES6_5.0.19991023', 'NCURSES6_6.1.20171230'],
])('%s is below %s', (low, high) => {
  expect(between({ dep: [low] }, { dep: [high, low] })).toEqual([
    `warning: libk.so needs ${high} of dep, and the old release only ${low}`,
  ]);
  expect(between({ dep: [high] }, { dep: [low] })).toEqual([]);
});

test('each family has its own floor, across the libraries that share it', () => {
  const old = { libc: ['GLIBC_2.34'], 'libstdc++': ['GLIBCXX_3.4.21', 'CXXABI_1.3'] };
  expect(between(old, { ...old, libm: ['GLIBC_2.29'] })).toEqual([]);
  expect(between(old, { ...old, libm: ['GLIBC_2.35'] })).toHaveLength(1);
  expect(between(old, { ...old, 'libstdc++': ['GLIBCXX_3.4.21', 'CXXABI_1.3.9'] })).toHaveLength(1);
});

test('a new family raises the floor of an old dependency, and not of a new one', () => {
  expect(between({ libc: [] }, { libc: ['GLIBC_ABI_DT_RELR'] })).toEqual([
    'warning: libk.so needs GLIBC_ABI_DT_RELR of libc, and the old release did not',
  ]);
  expect(between({ libc: [] }, { libc: [], libz: ['ZLIB_1.2.9'] })).toEqual([]);
});

test('a snapshot that does not say is not judged', () =>
  expect(between(undefined, { libc: ['GLIBC_2.34'] })).toEqual([]));

test('the names above the old floor are listed, highest first', () => {
  const versions = ['V_1', 'V_2', 'V_3'];
  const versionedReferences = () => versions.map((version, at) => ({ symbol: `f${at + 1}`, version }));
  const [{ details }] = findingsBetween(
    ['k'],
    ['k'],
    { neededVersions: { dep: ['V_1'] } },
    { neededVersions: { dep: versions }, versionedReferences },
  );
  expect(details![0]).toBe('It uses f3@V_3 and f2@V_2.');
});
