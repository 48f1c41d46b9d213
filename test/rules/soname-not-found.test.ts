import { expect, test } from 'vitest';
import { sonameNotFound } from '../../src/rules/soname-not-found.js';
import { library, replayOf } from '../support/link-records.js';

test.each([
  ['libk.so.1', "Relink libk.so with its own name as -soname, or add the file: ln -s libk.so 'my lib/libk.so.1'"],
  ['/build/libk.so', 'Relink libk.so with -soname libk.so.'],
])('the soname %s', (soname, help) => {
  const unloadableLibraries = [{ ...library('my lib/libk.so', 'k'), soname }];
  expect([...sonameNotFound.link!(replayOf([], { unloadableLibraries }))]).toMatchObject([{ name: soname, help }]);
});
