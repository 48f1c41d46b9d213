import { expect, test } from 'vitest';
import { findCollisions } from '../../src/symbols/collisions/find.js';
import { clashMatrix } from '../../src/audit/clash/matrix.js';
import { planRename } from '../../src/audit/clash/rename-plan.js';
import { applyRules } from '../../src/rules/index.js';
import { library, LINUX } from './records.js';

const libraries = (given: Record<string, string | string[]>) =>
  Object.entries(given).map(([path, members]) => library(path, members));
const findingsOf = (all) => applyRules('clash', { libraries: all, unread: [], collisions: [findCollisions(all)] });

test.each([
  [{ 'a.o': 'f', 'b.o': 'f' }, ['link-fails']],
  [{ 'liba.a': 'f', 'libb.a': 'f' }, ['first-serves-both']],
  [{ 'one/liba.a': 'f', 'two/liba.a': 'f' }, ['first-serves-both']],
  [{ 'liba.a': '=f', 'libb.a': 'f' }, ['merged']],
  [{ 'liba.a': '~f', 'libb.a': 'f' }, ['weak']],
  [{ 'liba.a': '~f', 'libb.a': 'f', 'libc.a': 'f' }, ['first-serves-both']],
  [{ 'liba.a': 'f', 'libb.so': 'f@@B' }, ['interposed']],
  [{ 'liba.so': 'f@@A', 'libb.so': 'f@@B' }, ['versions']],
  [{ 'liba.so': 'f@@A', 'libb.so': 'f' }, ['interposed']],
  [{ 'liba.so': 'f@@A', 'libb.so': 'f@@B', 'libd.so': 'f@@B' }, ['interposed']],
  [{ 'liba.a': 'f', 'liba.so.1.2': 'f' }, []],
  [{ 'liba_static.a': 'f', 'liba.so': 'f' }, []],
  [{ 'liba.a': ['f', 'f'], 'libb.a': '?f' }, []],
  [{ 'liba.so': '_init ~_Z5twicei', 'libb.so': '_init ~_Z5twicei' }, []],
])('%j gives %j', (given, outcomes) => {
  expect(findCollisions(libraries(given)).map(({ outcome }) => outcome)).toEqual(outcomes);
});

test('says who is served by the wrong copy, what makes the link fail, and how the two differ', () => {
  const all = libraries({ 'liba.a': 'mix', 'libb.a': ['?mix', 'mix mix_wide'] });
  all[0].members[0].symbols[0].kind = 'function';
  expect(findingsOf(all)[0].details).toEqual([
    'With liba.a first, its copy silently serves both: in libb.a, 0.o uses it.',
    'The link fails as soon as it also needs mix_wide from libb.a(1.o).',
    'The kinds differ: a function in liba.a and a variable in libb.a.',
  ]);
});

test('the matrix counts the names of each pair, and leaves out libraries that share none', () => {
  const all = libraries({ 'a.a': 'f g', 'b.a': 'f g', 'lone.a': 'h', 'c.a': 'f' });
  expect(
    clashMatrix(
      findCollisions(all),
      all.map(({ path }) => path),
    ),
  ).toEqual({
    libraries: ['a.a', 'b.a', 'c.a'],
    counts: [
      [0, 2, 1],
      [2, 0, 1],
      [1, 1, 0],
    ],
  });
});

test('one name in 5,000 objects is one finding', () => {
  const all = Array.from({ length: 5000 }, (_, index) => library(`${index}.o`, 'same'));
  expect(findingsOf(all).map(({ message, locations }) => [message, locations.length])).toEqual([
    ['same is defined by 0.o, 1.o, 2.o and 4,997 more', 5000],
  ]);
});

test('a new name keeps its decoration, and must be free', () => {
  const names = '_f _g@8 @h@4';
  const all = libraries({ 'a.a': `${names} _taken_f`, 'b.a': names });
  for (const each of all) each.target = { ...LINUX, arch: 'i386', os: 'windows', format: 'coff' };
  const plan = (prefix: string) => planRename([all[1]], prefix, findCollisions(all), all);
  expect(plan('b_').renames.map(({ newSymbol, macro }) => `${newSymbol} ${macro?.newName}`)).toEqual([
    '@b_h@4 b_h',
    '_b_f b_f',
    '_b_g@8 b_g',
  ]);
  expect(() => plan('taken_')).toThrow('a.a already defines _taken_f');
  expect(() => plan('1; rm')).toThrow('must be the start of a C identifier');
});
