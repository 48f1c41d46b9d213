import { expect, test } from 'vitest';
import { judgeRelease } from '../../src/audit/diff/judge.js';
import { findingsBetween, type GivenLibrary, library, messagesBetween } from '../release/support.js';

const removal = (both: GivenLibrary, newer: GivenLibrary = {}) => findingsBetween(['k_a'], [], both, newer)[0]!;
const LOADS = 'so programs built against the old release will load this one.';

test('a removal under the same soname is an error', () => {
  expect(findingsBetween(['k_a', 'k_b'], ['k_b'])).toMatchObject([
    {
      rule: 'removed-symbol',
      severity: 'error',
      message: 'k_a is gone from libk.so',
      details: [`The soname is still libk.so.1, ${LOADS}`],
      help: 'Keep a definition, or change the soname.',
      group: 'symbols are gone from libk.so',
    },
  ]);
});

test.each([
  ['x86_64-linux-gnu', 'libk.so.1', 'libk.so.2', 'note', 'soname changed from libk.so.1 to libk.so.2'],
  ['x86_64-linux-gnu', 'libk.so.1', 'libK.so.1', 'note', 'soname changed'],
  ['x86_64-linux-gnu', undefined, 'libk.so.2', 'error', 'No new soname'],
  ['x86_64-linux-gnu', 'libk.so.1', undefined, 'error', 'No new soname'],
  ['x86_64-windows-msvc', 'k.dll', 'K.DLL', 'error', 'DLL name is still'],
  ['x86_64-windows-msvc', 'k.dll', 'k2.dll', 'note', 'DLL name changed'],
  ['arm64-apple-macos', '/a/libk.dylib', '/b/libk.dylib', 'error', 'install name is still'],
  ['arm64-apple-macos', 'K.framework/Versions/A1/Kit', 'K.framework/Versions/B1/Kit', 'note', 'install name changed'],
])('on %s, from %s to %s it is a %s', (triple, old, next, severity, detail) => {
  expect(removal({ triple, soname: old }, { soname: next })).toMatchObject({
    severity,
    details: [expect.stringContaining(detail)],
  });
});

test('an archive has no soname to change', () => {
  expect(removal({ linkage: 'static' })).toMatchObject({
    severity: 'error',
    details: [],
    help: 'Keep a definition, or make this a major release.',
  });
});

test('an internal symbol is a warning', () => {
  expect(findingsBetween([{ symbol: 'k_a', isInternal: true }], [])).toMatchObject([
    {
      severity: 'warning',
      details: ['It was no part of the public API.'],
      group: 'internal symbols are gone from libk.so',
    },
  ]);
});

test('a symbol that is only hidden now is to be exported again', () => {
  expect(removal({ localNames: () => new Set(['k_a']) })).toMatchObject({
    details: [expect.stringContaining('still defined'), expect.stringContaining(LOADS)],
    help: 'Export it again, or change the soname.',
    group: 'symbols are no longer exported by libk.so',
  });
  expect(removal({ localNames: () => new Set(['k_b']) }).help).toMatch(/^Keep/);
});

test('an unreadable member may hold it', () => {
  const unread = (mayBeAnything: boolean, ...names: string[]) =>
    removal({ unread: { names: new Set(names), mayBeAnything } });
  expect(unread(true)).toMatchObject({
    severity: 'warning',
    details: ['It may be in a member that could not be read.'],
  });
  expect([unread(false, 'k_a'), unread(false, 'k_b').severity]).toEqual([undefined, 'error']);
});

test("a destructor's symbols are one finding, which says if only the virtual one went", () => {
  const all = ['_ZN1AD0Ev', '_ZN1AD1Ev', '_ZN1AD2Ev'];
  expect(messagesBetween(all, [])).toEqual(['error: A::~A() is gone from libk.so']);
  expect(messagesBetween(all, all.slice(1))).toEqual(['error: A::~A(), in its virtual form, is gone from libk.so']);
  expect(messagesBetween(all, all.slice(0, 2))).toEqual(['error: A::~A() is gone from libk.so']);
});

test('an export with no name is known by its ordinal', () => {
  const nameless = { symbol: '#3', ordinal: 3 };
  expect(messagesBetween([nameless], [])).toEqual(['error: the export with ordinal 3 is gone from libk.so']);
  expect(messagesBetween([nameless], [{ symbol: 'k_c', ordinal: 3 }])).toEqual([]);
});

test('a library that is gone', () => {
  expect(judgeRelease({ pairs: [], removed: [library([])], added: [] }).findings).toMatchObject([
    {
      rule: 'removed-symbol',
      severity: 'error',
      message: 'libk.so is gone from the new release',
      help: expect.stringContaining('Name it'),
    },
  ]);
});
