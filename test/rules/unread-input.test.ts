import { expect, test } from 'vitest';
import { unreadInput } from '../../src/rules/unread-input.js';
import { findingsOf } from '../../src/rules/rule.js';
import { unreadParts } from '../../src/rules/unread-input.js';
import { checkWith, contextOf, lib, wordsOf } from '../support/check-records.js';
import { replayOf } from '../support/link-records.js';

const { names, words } = checkWith(unreadInput);
const fault = (member, cause = 'unreadable') => ({ member, cause, detail: 'is /GL code', names: [] });
const archive = (...faults) => lib('libk.a', 'k', {}, { faults });
const told = (drafts) => findingsOf(unreadInput, drafts).flatMap(wordsOf);

test('an include that is not found is a warning', async () => {
  expect((await words('#include "gone.h"\nint k(void);', archive())).slice(1)).toEqual([
    "help: Name its folder with -I or -isystem, as its macros may change what is declared. If it is the library's own, install it too.",
    'group: includes were not found',
    'at: k.h:1',
  ]);
  expect(await names('int k(void);', archive(fault('a.o', 'nested-archive')))).toEqual([]);
});

test('members and dependencies that could not be read are warnings', async () => {
  const dependencies = { unread: () => [{ name: 'libj.so', wantedBy: 'libk.a', reason: 'was not found' }] };
  expect(await words('', archive(fault('a.o'), fault('b.o')), { dependencies })).toEqual([
    'warning: 2 members of libk.a could not be read: a.o and b.o',
    'a.o is /GL code.',
    'No name that such a member may define is reported as missing.',
    'help: Audit a build that has ordinary object files.',
    'at: libk.a(a.o)',
    'warning: the dependency libj.so was not found',
    'Names that it may define are not reported as unresolved.',
    'help: Give its path with --dep.',
    'group: dependencies could not be read',
    'at: libk.a',
  ]);
});

test('a link says which libraries it lacks', () => {
  expect(told(unreadInput.link!(replayOf([archive(fault('a.o'))], { unread: ['c', '-lj'] })))).toEqual([
    'warning: libk.a(a.o) could not be read, and may define any name',
    'The member is /GL code.',
    'at: libk.a(a.o)',
    'note: the C runtime for x86_64 linux was not read, so built-in tables of its names were used',
    'at: ',
    'warning: the library -lj was not found, and may define any name',
    "help: If it is not one of the target's system libraries, name its folder on the line.",
    'group: libraries were not found, and may define any name',
    'at: ',
  ]);
});

test('clash says which files and members it did not compare', () => {
  const libraries = [archive(fault('a.o'), fault('b.o', 'missing-file'), fault('c.o', 'not-an-object'))];
  const unread = [{ path: 'lib/x.a', reason: 'It is cut short' }];
  expect(told(unreadInput.clash!({ libraries, unread, collisions: [] })).slice(0, 5)).toEqual([
    'warning: x.a could not be read, so its names were not compared',
    'It is cut short.',
    'group: files could not be read, so their names were not compared',
    'at: lib/x.a',
    'warning: libk.a(a.o) and 1 more could not be read, and may define any name',
  ]);
});

test('a problem that several targets share is listed once, with its line', async () => {
  const { headers } = await contextOf('#include "gone.h"', archive());
  const findings = unreadParts([headers, headers], [archive(fault('a.o')), archive()]);
  expect(findings.map(({ name, locations }) => [name, locations[0].sourceLine])).toEqual([
    ['gone.h', '#include "gone.h"'],
    ['libk.a', undefined],
  ]);
});
