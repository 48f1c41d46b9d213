import { expect, test } from 'vitest';
import { badMember } from '../../src/rules/bad-member.js';
import { findingsOf } from '../../src/rules/rule.js';
import { checkWith, headingOf, lib } from '../support/check-records.js';
import { inputOf, replayOf } from '../support/link-records.js';

const { names, words } = checkWith(badMember);
const archive = (cause, names: string[] = []) =>
  lib('libk.a', 'k', {}, { faults: [{ member: 'b', cause, detail: 'is odd', names }] });

test('a member that no linker can use is an error, with the names that only it has', async () => {
  expect(await words('', archive('nested-archive', ['k', 'lost']))).toEqual([
    'error: the member b of libk.a is odd',
    'Lost with it: lost.',
    "help: Add the inner archive's objects instead.",
    'group: members of libk.a are archives',
    'at: libk.a(b)',
  ]);
  expect(await words('', archive('missing-file'))).toHaveLength(4);
  expect(await names('', archive('missing-file'))).toEqual(['error b']);
  expect(await names('', archive('unreadable'))).toEqual([]);
});

test('a stray file is a warning, unless the index lists names for it', async () => {
  expect((await words('', archive('not-an-object'))).slice(0, 2)).toEqual([
    'warning: the member b of libk.a is odd',
    'An ordinary link passes over it, but --whole-archive fails.',
  ]);
  expect(await names('', archive('not-an-object', ['lost']))).toEqual(['error b']);
});

test('a link fails on it only if it takes the whole archive', () => {
  const link = (isLazy) =>
    findingsOf(badMember, badMember.link!(replayOf([inputOf(archive('missing-file'), { isLazy })]))).map(headingOf);
  expect([link(true), link(false)]).toEqual([['warning b'], ['error b']]);
});
