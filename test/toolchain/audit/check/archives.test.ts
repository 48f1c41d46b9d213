import { expect, test } from 'vitest';
import { workspace } from '../../../support/workspace.js';

function objects(flags = '', header = '') {
  const k = workspace({
    'k.h': ['int k_a(void), k_b(void);', header],
    'a.c': ['#include "k.h"', 'int k_a(void) { return 0; }'],
    'b.c': ['#include "k.h"', 'int k_b(void) { return 0; }'],
    'main.c': ['int k_a(void), k_b(void);', 'int main(void) { return k_a() + k_b(); }'],
  });
  k.run(`cc ${flags} -c a.c b.c`);
  return {
    ...k,
    links: () => k.succeeds('cc -fuse-ld=bfd main.c libk.a'),
    audit: () => k.findings('check', 'k.h', 'libk.a'),
  };
}

test('a variable defined in a header is defined twice in the archive', () => {
  const k = objects('-fno-common', 'int k_level;');
  k.run('ar rcs libk.a a.o b.o');
  expect(k.links()).toBe(false);
  expect(k.audit()).toEqual(['error duplicate-definition k_level', 'warning header-definition k_level']);
});

test('common symbols merge, and are only a warning', () => {
  const k = objects('-fcommon', 'int k_level;');
  k.run('ar rcs libk.a a.o b.o');
  expect(k.links()).toBe(true);
  expect(k.audit()).toEqual(['warning header-definition k_level', 'warning common-symbol k_level']);
});

test.each([
  ['no index', 'ar qcS libk.a a.o b.o', false, ['error archive-index libk.a']],
  [
    'a stale index',
    'ar rcs libk.a a.o; ar qcS more.a b.o; tail -c +9 more.a >> libk.a',
    false,
    ['error archive-index libk.a'],
  ],
  ['a nested archive', 'ar rcs inner.a b.o; ar rcs libk.a a.o inner.a', false, ['error bad-member inner.a']],
  ['another architecture', 'cc -m32 -c b.c; ar rcs libk.a a.o b.o', false, ['error bad-member b.o']],
  ['a thin member that is gone', 'ar rcsT libk.a a.o b.o; rm b.o', false, ['error bad-member b.o']],
  ['a stray file', 'echo hello > notes; ar rcs libk.a a.o b.o notes', true, ['warning bad-member notes']],
  ['two members of one name', 'mkdir x; mv b.o x/a.o; ar qcs libk.a a.o x/a.o', true, ['warning duplicate-member a.o']],
])('an archive with %s is one finding', (_, build, links, expected) => {
  const k = objects();
  k.run(build);
  expect(k.links()).toBe(links);
  expect(k.audit()).toEqual(expected);
});

test.each(['gcc -flto -fno-fat-lto-objects', 'clang -flto'])(
  'members from %s are audited, with one warning',
  (compiler) => {
    const k = objects('', 'int k_gone(void);');
    k.run(`${compiler} -c a.c b.c; ${compiler.startsWith('gcc') ? 'gcc-ar' : 'llvm-ar'} rcs libk.a a.o b.o`);
    expect(k.audit()).toEqual(['error missing-definition k_gone', 'warning lto-only libk.a']);
  },
);

test('a fault of two builds that share a library names only what is new', () => {
  const w = workspace({
    'k.h': 'int k_open(void), k_base(void), k_gone(void);',
    'k.c': 'int k_open(void) { return 0; }',
    'base.c': 'int k_base(void) { return 0; }',
  });
  w.run('cc -fPIC -c k.c base.c; ar rcs libk.a k.o; cc -shared k.o -o libk.so; ar rcs libbase.a base.o');
  expect(w.report('check', 'k.h', 'libk.a', 'libk.so', 'libbase.a').findings).toMatchObject([
    { name: 'k_gone', details: ['The same holds for libk.so.'] },
  ]);
});
