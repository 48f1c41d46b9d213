import { describe, expect, test } from 'vitest';
import { emptyLine } from '../../src/linker/line/link-line.js';
import { resolve } from '../../src/linker/resolve/resolve.js';
import type { Library } from '../../src/model/library.js';
import type { LinkerName } from '../../src/model/link.js';
import { memberLabel } from '../../src/model/phrases.js';
import { library, LINUX } from '../support/link-records.js';

function replay(linker: LinkerName, libraries: Library[], group?: number) {
  const inputs = libraries.map((library) => {
    const isLazy = library.kind === 'archive';
    return { library, spelling: library.path, isImplicit: false, isLazy, isAsNeeded: false, group };
  });
  const { linked, duplicates } = resolve(emptyLine([]), inputs, linker, LINUX);
  return { pulled: linked.filter(({ pulledBy }) => pulledBy).map(memberLabel), duplicates };
}

test('each kind of linker chooses its own copy of a name', () => {
  const line = [library('early.a', 'f'), library('main.o', '?f'), library('late.a', 'f')];
  expect(replay('bfd', line).pulled).toEqual(['late.a(0.o)']);
  expect(replay('lld', line).pulled).toEqual(['early.a(0.o)']);
  expect(replay('ld64', line).pulled).toEqual(['early.a(0.o)']);
});

test('a later object keeps a member out only where objects come first', () => {
  const line = [library('main.o', '?f'), library('k.a', 'f'), library('own.o', 'f')];
  expect([...replay('bfd', line).duplicates.keys()]).toEqual(['f']);
  expect([...replay('lld', line).duplicates.keys()]).toEqual(['f']);
  expect(replay('mold', line).pulled).toEqual([]);
});

test("link.exe prefers the user's own library", () => {
  const line = [library('main.o', '?g'), library('a.a', 'f'), library('b.a', ['g ?f', 'f'])];
  expect(replay('link', line).pulled).toEqual(['b.a(0.o)', 'b.a(1.o)']);
  expect(replay('ld64', line).pulled).toEqual(['b.a(0.o)', 'a.a(0.o)']);
});

test('GNU ld finishes its sweep of an index before it goes back', () => {
  const line = [library('main.o', '?g'), library('k.a', ['f', 'g ?f', 'f'])];
  expect(replay('bfd', line).pulled).toEqual(['k.a(1.o)', 'k.a(2.o)']);
  expect(replay('lld', line).pulled).toEqual(['k.a(1.o)', 'k.a(0.o)']);
});

test('a weak reference pulls nothing, and a common symbol only real data', () => {
  expect(replay('bfd', [library('main.o', '?~f'), library('k.a', 'f')]).pulled).toEqual([]);
  expect(replay('bfd', [library('main.o', '=v'), library('k.a', ['=v', '~v', 'v'])]).pulled).toEqual(['k.a(2.o)']);
});

describe.each(['bfd', 'lld', 'mold'] as const)('%s at scale', (linker) => {
  const range = (length: number) => Array.from({ length }, (_, index) => index);

  test('follows a chain of 20,000 members that runs against the index', () => {
    const chain = library(
      'k.a',
      range(20_000).map((index) => `f${index + 1} ?f${index}`),
    );
    expect(replay(linker, [library('main.o', '?f20000'), chain]).pulled).toHaveLength(20_000);
  });

  test('follows a chain that crosses a group 5,000 times', () => {
    const side = (own: string, other: string, step: number) =>
      library(
        `${own}.a`,
        range(5000).map((index) => `${own}${index} ?${other}${index + step}`),
      );
    expect(replay(linker, [library('main.o', '?a0'), side('a', 'b', 0), side('b', 'a', 1)], 1).pulled).toHaveLength(
      10_000,
    );
  });

  test('reports one name in 5,000 members once', () => {
    const members = range(5000).map((index) => `same f${index} ?f${index + 1}`);
    const { duplicates } = replay(linker, [library('main.o', '?same'), library('k.a', members)]);
    expect([...duplicates].map(([name, definitions]) => [name, definitions.length])).toEqual([['same', 5000]]);
  });
});
