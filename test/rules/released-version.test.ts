import { expect, test } from 'vitest';
import { findingsBetween } from '../release/support.js';

function reported(oldVersion: string | undefined, added: object, newer = {}) {
  const kept = { symbol: 'k_a', version: oldVersion };
  return findingsBetween([kept], [kept, { symbol: 'k_b', ...added }], {}, newer)
    .filter(({ rule }) => rule === 'released-version')
    .map(({ message }) => message);
}

test('a new name in an old version', () => {
  expect(reported('K_1', { version: 'K_1' })).toEqual(['k_b is new in the version K_1, which was already released']);
});

test.each([
  ['a new version', 'K_1', { version: 'K_2' }, {}],
  ['no versions', undefined, {}, {}],
  ['a private version', 'K_PRIVATE', { version: 'K_PRIVATE' }, {}],
  ['the soname as a version', 'libk.so.1', { version: 'libk.so.1' }, {}],
  ['an internal name', 'K_1', { version: 'K_1', isInternal: true }, {}],
  ['a name that no new link can use', 'K_1', { version: 'K_1', isOldVersion: true }, {}],
  ['a new soname', 'K_1', { version: 'K_1' }, { soname: 'libk.so.2' }],
])('not with %s', (_, version, added, newer) => expect(reported(version, added, newer)).toEqual([]));
