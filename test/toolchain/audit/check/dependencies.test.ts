import { expect, test } from 'vitest';
import { workspace } from '../../../support/workspace.js';

const FILES = {
  'k.h': 'double k_run(double);',
  'main.c': ['#include "k.h"', 'int main(void) { return k_run(1); }'],
  'dep.c': 'double other_step(double v) { return v; }',
};
const calling = (name: string) =>
  workspace({ ...FILES, 'k.c': [`double ${name}(double);`, `double k_run(double v) { return ${name}(v); }`] });

test('a shared library that uses libm has to depend on it', () => {
  const k = calling('cbrt');
  k.run('cc -shared -fPIC k.c -o libk.so; cc -shared -fPIC k.c -lm -o libgood.so');
  expect(['libk.so', 'libgood.so'].map((library) => k.succeeds(`cc main.c ./${library}`))).toEqual([false, true]);
  expect(k.report('check', 'k.h', 'libk.so').findings).toMatchObject([
    { severity: 'warning', name: 'cbrt', help: 'Link libk.so with -lm.' },
  ]);
  expect(k.findings('check', 'k.h', 'libk.so', '--no-undefined')).toEqual(['error unresolved-reference cbrt']);
  expect(k.findings('check', 'k.h', 'libgood.so', '--no-undefined')).toEqual([]);
});

test("an archive's need of libm is a note until it is named", () => {
  const k = calling('cbrt');
  k.run('cc -c k.c; ar rcs libk.a k.o');
  expect(k.findings('check', 'k.h', 'libk.a')).toEqual(['note unresolved-reference cbrt']);
  expect(k.findings('check', 'k.h', 'libk.a', '--dep', '-lm', '--no-undefined')).toEqual([]);
});

test("a name with the library's own prefix is an error, and another's is a warning until --dep defines it", () => {
  const own = calling('k_inner');
  own.run('cc -c k.c');
  expect(own.findings('check', 'k.h', 'k.o')).toEqual(['error unresolved-reference k_inner']);

  const k = calling('other_step');
  k.run('cc -c k.c dep.c; mkdir lib; ar rcs lib/libdep.a dep.o');
  expect(k.findings('check', 'k.h', 'k.o')).toEqual(['warning unresolved-reference other_step']);
  expect(k.findings('check', 'k.h', 'k.o', '--dep', 'lib/libdep.a')).toEqual([]);
  expect(k.findings('check', 'k.h', 'k.o', '--dep', '-Llib', '--dep', '-ldep')).toEqual([]);
});

test('DT_NEEDED is followed through RUNPATH, and one that is gone is said to be', () => {
  const k = calling('other_step');
  k.run(
    "mkdir private; cc -shared -fPIC dep.c -o private/libdep.so; cc -shared -fPIC k.c -Lprivate -ldep '-Wl,-rpath,$ORIGIN/private' -o libk.so",
  );
  expect(k.succeeds('cc main.c ./libk.so')).toBe(true);
  expect(k.findings('check', 'k.h', 'libk.so', '--no-undefined')).toEqual([]);
  k.run('rm private/libdep.so');
  expect(k.findings('check', 'k.h', 'libk.so', '--no-undefined')).toEqual(['warning unread-input libdep.so']);
});

test("a filter's definitions count", () => {
  const k = workspace({
    ...FILES,
    'k.h': 'double k_run(double), other_step(double);',
    'k.c': 'double k_run(double v) { return v; }',
  });
  k.run('cc -shared -fPIC dep.c -o libdep.so; cc -shared -fPIC k.c -Wl,--auxiliary=libdep.so -o libk.so');
  expect(k.findings('check', 'k.h', 'libk.so')).toEqual([]);
});

test('a static twin does not excuse a shared build, and a sister library serves both', () => {
  const k = workspace({
    'k.h': 'int k_a(void), k_b(void), k_c(void);',
    'a.c': 'int k_a(void) { return 0; }',
    'b.c': 'int k_b(void) { return 0; }',
    'c.c': 'int k_c(void) { return 0; }',
  });
  k.run('cc -fPIC -c a.c b.c c.c; ar rcs libk_static.a a.o b.o; cc -shared a.o -o libk.so; ar rcs libextra.a c.o');
  expect(k.findings('check', 'k.h', 'libk_static.a', 'libextra.a')).toEqual([]);
  expect(k.findings('check', 'k.h', 'libk_static.a', 'libk.so', 'libextra.a')).toEqual([
    'error missing-definition k_b',
  ]);
});

test('what instrumented and hardened builds add is no fault', () => {
  const k = workspace({
    ...FILES,
    'k.c': [
      'int sprintf(char *, const char *, ...);',
      '__thread char text[9];',
      'double k_run(double v) { return sprintf(text, "%f", v); }',
    ],
    'k.h': 'double k_run(double); extern __thread char text[9];',
  });
  // Each runtime that users would have to link gets one note.
  for (const [compiler, runtimes] of [
    ['gcc -m32', 0],
    ['gcc -O2 -fstack-protector-all', 0],
    ['gcc --coverage -fsanitize=address,undefined -pg', 2],
    ['clang -fprofile-instr-generate -fsanitize=address', 1],
  ] as const) {
    k.run(`${compiler} -w -fPIC -c k.c`);
    const kinds = k.findings('check', 'k.h', 'k.o').map((finding) => finding.replace(/ \S+$/, ''));
    expect(kinds, compiler).toEqual(Array(runtimes).fill('note unresolved-reference'));
  }
});
