import { expect, test } from 'vitest';
import { archiveIndex } from '../../src/rules/archive-index.js';
import { findingsOf } from '../../src/rules/rule.js';
import { checkWith, lib } from '../support/check-records.js';
import { inputOf, replayOf } from '../support/link-records.js';

const { names, words } = checkWith(archiveIndex);
const archive = (state, unlisted = [], phantom = []) => lib('libk.a', 'k', {}, { index: { state, unlisted, phantom } });

test('an archive needs a current index', async () => {
  expect(await names('', [archive('current'), lib('libj.so', 'j')])).toEqual([]);
  expect(await words('', archive('absent'))).toEqual([
    'error: libk.a has no index',
    "GNU ld and Apple's linker refuse such an archive.",
    'help: Run ranlib on it as the last step that changes it.',
    'at: libk.a',
  ]);
  expect((await words('', archive('stale', ['a']))).slice(0, -2)).toEqual([
    'error: the index of libk.a does not match its members',
    'It lacks 1 name that members define: a.',
  ]);
  expect((await words('', archive('stale', [], ['b', 'c']))).slice(1, -2)).toEqual([
    'It lists 2 names that their members do not define: b and c.',
  ]);
});

test("compiler IR needs that compiler's ranlib", async () => {
  const library = archive('absent');
  library.members[0].ltoOnly = 'gcc';
  expect(await words('', library)).toContain('help: Run gcc-ranlib on it as the last step that changes it.');
});

test.each([
  ['absent', 'bfd', {}, ['error']],
  ['absent', 'lld', {}, ['warning']],
  ['absent', 'mold', {}, ['warning']],
  ['stale', 'bfd', {}, ['warning']],
  ['absent', 'bfd', { isLazy: false }, []],
  ['absent', 'bfd', { isImplicit: true }, []],
] as const)('in a link, an %s index with %s and %o', (state, linker, traits, severities) => {
  const replay = replayOf([inputOf(archive(state), traits)], {}, linker);
  expect(findingsOf(archiveIndex, archiveIndex.link!(replay)).map(({ severity }) => severity)).toEqual(severities);
});
