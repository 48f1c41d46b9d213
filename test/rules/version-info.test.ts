import { expect, test } from 'vitest';
import { judgeRelease } from '../../src/audit/diff/judge.js';
import { parseVersionInfo, type ReadLibrary } from '../../src/model/release.js';
import { findingsBetween, type GivenLibrary, type GivenSymbol, library } from '../release/support.js';

type Pair = [ReadLibrary, ReadLibrary];

const NOT_COMPARED = 'C prototypes, struct layout, enum and macro values, inline code and behaviour are not compared.';
const versionInfo = parseVersionInfo('3:5:2');
const advice = (next: GivenSymbol[], both: GivenLibrary = {}, newer: GivenLibrary = {}) =>
  findingsBetween(['k_a'], next, { versionInfo, ...both }, { versionInfo: undefined, ...newer }).find(
    ({ rule }) => rule === 'version-info',
  );

test.each<[GivenSymbol[], string]>([
  [['k_a'], '3:6:2'],
  [['k_a', { symbol: 'scratch', isInternal: true }], '3:6:2'],
  [[{ symbol: 'k_a', version: 'K_1' }], '3:6:2'],
  [['k_a', 'k_b'], '4:0:3'],
  [['k_b'], '4:0:0'],
  [[{ symbol: 'k_a', kind: 'data' }], '4:0:0'],
])('k_a to %j calls for %s', (next, version) => {
  expect(advice(next)!.message).toBe(`after -version-info 3:5:2, this release should have ${version}`);
});

test('there is no advice without the old version', () => {
  expect(advice([], { versionInfo: undefined })).toBeUndefined();
});

test('only advice short of a major release warns of what is not compared', () => {
  expect(advice(['k_a', 'k_b'])).toMatchObject({
    name: 'libk.so',
    locations: [{ file: 'lib/libk.so' }],
    details: [
      'The interface only grew: in semantic versioning, a minor release.',
      'libtool will name it libk.so.1.3.0, with the soname libk.so.1.',
      'Only symbols were compared.',
      `${NOT_COMPARED} If they changed, use 4:0:0.`,
    ],
  });
  expect(advice([])!.details!.at(-1)).toBe(NOT_COMPARED);
});

test.each([
  [
    'arm64-apple-macos',
    '@rpath/libk.1.dylib',
    ['libtool will name it libk.1.dylib, with compatibility version 4 and current version 4.6.'],
  ],
  ['x86_64-w64-mingw32', 'libk-1.dll', ['libtool will name it libk-1.dll.']],
  ['x86_64-unknown-openbsd', 'libk.so.3.5', []],
  ['x86_64-linux-gnu', undefined, ['libtool will name it libk.so.1.2.6, with the soname libk.so.1.']],
  [
    'x86_64-linux-gnu',
    'libk.so.3',
    [expect.any(String), 'The old soname is libk.so.3, though 3:5:2 would give libk.so.1.'],
  ],
])('on %s, after %s', (triple, soname, lines) => {
  expect(advice(['k_a'], { triple, soname })!.details!.slice(1, -2)).toEqual(lines);
});

test.each([
  ['3:6:2', 'It has that already.'],
  ['4:0:0', 'It has 4:0:0.'],
])('a new release that has %s', (text, detail) => {
  expect(advice(['k_a'], {}, { versionInfo: parseVersionInfo(text) })!.details).toContain(detail);
});

test('each shared library gets the advice of its most changed slice, and archives only if there is none', () => {
  const pair = (next: string[], more: GivenLibrary = {}) =>
    [library(['k_a'], { versionInfo, ...more }), library(next, more)] as Pair;
  const versions = (...pairs: Pair[]) =>
    judgeRelease({ pairs, removed: [], added: [] }).findings.flatMap(({ rule, message }) =>
      rule === 'version-info' ? message.slice(-5) : [],
    );
  const archive = pair([], { linkage: 'static', soname: undefined });
  expect(versions(pair([]), pair(['k_a', 'k_b']), pair(['k_a']))).toEqual(['4:0:0']);
  expect(versions(pair(['k_a']), pair([], { soname: 'libj.so.1' }))).toEqual(['3:6:2', '4:0:0']);
  expect([versions(archive, pair(['k_a'])), versions(archive)]).toEqual([['3:6:2'], ['4:0:0']]);
});
