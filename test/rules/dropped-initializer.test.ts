import { expect, test } from 'vitest';
import { droppedInitializer } from '../../src/rules/dropped-initializer.js';
import { findingsOf } from '../../src/rules/rule.js';
import { inputOf, library, LINUX, replayOf } from '../support/link-records.js';

/** The archive's first member has a constructor. */
function judge(members, { path = 'libk.a', main = 'main', input = {}, replay = {} } = {}) {
  const archive = library(path, members);
  archive.members[0].hasInitializer = true;
  const line = [library('main.o', main), inputOf(archive, input)];
  return findingsOf(droppedInitializer, droppedInitializer.link!(replayOf(line, replay)));
}
const severities = (members, options?) => judge(members, options).map(({ severity }) => severity);

test('a member that only registers itself is a warning', () => {
  expect(judge(['?add_plugin', 'add_plugin'])).toEqual([
    {
      rule: 'dropped-initializer',
      severity: 'warning',
      name: '0.o',
      message: 'libk.a(0.o) has a constructor that never runs',
      details: ['A linker takes a member only for a name that is needed, and a constructor is no such reason.'],
      help: 'Link the whole archive: -Wl,--whole-archive libk.a -Wl,--no-whole-archive',
      locations: [{ file: 'libk.a', member: '0.o' }],
      group: 'members of libk.a have constructors that never run',
    },
  ]);
});

test('a member that is linked, and an archive that the line does not search itself, are not reported', () => {
  expect(severities('f', { main: '?f' })).toEqual([]);
  expect(severities('f', { input: { isLazy: false } })).toEqual([]);
  expect(severities('f', { input: { isImplicit: true } })).toEqual([]);
  expect(severities('f')).toEqual(['warning']);
});

test('a member with a name that its library uses is only a note', () => {
  expect(judge(['f unused', '?f'])).toMatchObject([
    { severity: 'note', details: [expect.stringContaining('That is harmless if')], help: undefined },
  ]);
  expect(severities(['f', '?g'])).toEqual(['warning']);
});

test('so is one that includes <iostream>, if it defines anything', () => {
  expect(severities('f ?_ZNSt8ios_base4InitC1Ev')).toEqual(['note']);
  expect(severities('?_ZNSt8ios_base4InitC1Ev')).toEqual(['warning']);
});

test("a system library's member is reported only if no name could ever pull it in", () => {
  expect(severities('f', { path: '/usr/libk.a' })).toEqual([]);
  expect(severities('?f', { path: '/usr/libk.a' })).toEqual(['warning']);
});

test.each([
  [{ isDriver: false }, '--whole-archive libk.a --no-whole-archive'],
  [{ target: { ...LINUX, format: 'mach-o' } }, '-Wl,-force_load libk.a'],
  [{ target: { ...LINUX, format: 'coff', abi: 'msvc' }, isDriver: false }, '/WHOLEARCHIVE:libk.a'],
])('the advice for %j is %s', (replay, flags) => {
  expect(judge('f', { replay })[0].help).toBe(`Link the whole archive: ${flags}`);
});
