import { expect, test } from 'vitest';
import { findCollisions } from '../../src/symbols/collisions/find.js';
import { clashMatrix } from '../../src/audit/clash/matrix.js';
import { planRename } from '../../src/audit/clash/rename-plan.js';
import { libraries, library, LINUX, withSymbols } from '../support/link-records.js';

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
  [{ 'liba5.1.a': 'f', 'liba5.3.so': 'f' }, ['interposed']],
  [{ 'liba5.1.a': 'f', 'liba5.1.so.0': 'f' }, []],
  [{ 'liba.a': 'f', 'liba-2.5.so.0': 'f' }, []],
  [{ 'liba_pic.a': 'f', 'liba.a': 'f' }, ['first-serves-both']],
  [{ 'liba.a': 'f', 'a.o': 'f' }, ['first-serves-both']],
  [{ 'liba_static.a': 'f', 'liba.so': 'f' }, []],
  [{ 'liba.a': ['f', 'f'], 'libb.a': '?f' }, []],
  [{ 'liba.so': '_init ~_Z5twicei', 'libb.so': '_init ~_Z5twicei' }, []],
])('%j gives %j', (given, outcomes) => {
  expect(findCollisions(libraries(given)).map(({ outcome }) => outcome)).toEqual(outcomes);
});

const outcomesOf = (...all) => findCollisions(all).map(({ outcome }) => outcome);

test.each([
  ['liba.so', 'protected', 'protected', 'visibility'],
  ['liba.so', 'protected', 'default', 'interposed'],
  ['liba.so', 'default', 'protected', 'interposed'],
  ['liba.a', 'hidden', 'default', 'visibility'],
  ['liba.a', 'protected', 'protected', 'interposed'],
] as const)('%s with a %s copy, and libb.so with a %s one, give %s', (path, first, second, outcome) => {
  const one = withSymbols(library(path, 'f'), { visibility: first });
  expect(outcomesOf(one, withSymbols(library('libb.so', 'f'), { visibility: second }))).toEqual([outcome]);
});

test.each([
  ['coff', {}, {}, 'dll-binding'],
  ['mach-o', { hasTwoLevelNamespace: true }, { hasTwoLevelNamespace: true }, 'two-level-namespace'],
  ['mach-o', { hasTwoLevelNamespace: true }, { hasTwoLevelNamespace: false }, 'interposed'],
  ['mach-o', { kind: 'archive' }, {}, 'first-serves-both'],
])('%s libraries %j and %j give %s', (format, first, second, outcome) => {
  const target = { ...LINUX, format };
  const all = [first, second].map((traits, at) => ({ ...library(`lib${at}.so`, 'f'), target, ...traits }));
  expect(outcomesOf(...all)).toEqual([outcome]);
});

test('files with one soname, or behind one linker script, are one library', () => {
  const pair = (first, second) => [
    { ...library('liba.so', 'f'), ...first },
    { ...library('libb.so', 'f'), ...second },
  ];
  const script = (path) => ({ wrapper: { path, kind: 'linker-script', dependencyFlags: [] } });
  expect(outcomesOf(...pair({ soname: 'k.1' }, { soname: 'k.1' }))).toEqual([]);
  expect(outcomesOf(...pair({ soname: 'k.1' }, { soname: 'k.2' }))).toEqual(['interposed']);
  expect(outcomesOf(...pair(script('libk.so'), script('libk.so')))).toEqual([]);
  expect(outcomesOf(...pair(script('libk.so'), script('libj.so')))).toEqual(['interposed']);
});

test.each([{ isMergeable: true }, { isBookkeeping: true }, { binding: 'unique' }, { binding: 'local' }] as const)(
  'a copy with %j collides with nothing',
  (traits) => expect(outcomesOf(withSymbols(library('liba.a', 'f'), traits), library('libb.a', 'f'))).toEqual([]),
);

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
