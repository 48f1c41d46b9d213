import { expect, test } from 'vitest';
import { weakReference } from '../../src/rules/weak-reference.js';
import { libraries, replayOf } from '../support/link-records.js';

const judge = (line: Parameters<typeof libraries>[0], changes = {}) => [
  ...weakReference.link!(replayOf(libraries(line), changes)),
];

test('names the user, the definition and the flag', () => {
  expect(judge({ 'main.o': '?~hook', 'libk.a': 'hook' })).toMatchObject([
    {
      message: 'hook stays null for main.o, although libk.a(0.o) defines it',
      help: 'If it is meant to be there, add -Wl,-u,hook',
    },
  ]);
  expect(judge({ 'main.o': '?~hook', 'libk.a': 'hook' }, { isDriver: false })[0].help).toMatch(/add -u hook$/);
});

test.each([
  ['nothing defines it', { 'main.o': '?~hook', 'libk.a': 'other' }],
  ['its member is pulled for another name', { 'main.o': '?~hook ?other', 'libk.a': 'hook other' }],
  ['a strong use comes too late', { 'main.o': '?~hook', 'libk.a': 'hook', 'late.o': '?hook' }],
  ["the user is the system's", { 'main.o': '?f', '/usr/libs.a': 'f ?~hook', 'libk.a': 'hook' }],
  ['the C library has it', { 'main.o': '?~pthread_once', 'sysroot/libpthread.a': 'pthread_once' }],
  ["it is a thread-local's initializer", { 'main.o': '?~_ZTH1x', 'libk.a': '_ZTH1x' }],
])('is quiet if %s', (_, line) => expect(judge(line)).toEqual([]));

test('a partial link may still get it', () => {
  expect(judge({ 'main.o': '?~hook', 'libk.a': 'hook' }, { output: 'relocatable' })).toEqual([]);
});
