// What real compilers, linkers and packaging tools make of a library. Each has one wrong function, k_wrong.
import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const WRONG = 'error prototype-mismatch k_wrong';
const SHARED = '-shared -fPIC';

function library(header: string[], source: string[], others = {}) {
  const folder = workspace({
    'k.h': [...header, 'int k_wrong(int n);'],
    'k.c': [...source, 'int k_wrong(double n) { return n + 1; }'],
    ...others,
  });
  const faults = (...args: string[]) =>
    folder.findings('check', 'k.h', ...args).filter((each) => !each.includes('undeclared-export'));
  return { ...folder, faults };
}

test('a symbol is told from other code of its name or at its address', () => {
  const { run, faults } = library(
    [
      'int k_chosen(int a, int b);',
      'int k_move(long to);',
      'int k_stub(int a, double b);',
      'int k_weak(int n);',
      'extern char k_edge[];',
    ],
    [
      'static int sum(int a, int b) { return a + b; }',
      'static void *choose(void) { return sum; }',
      'int k_chosen(int, int) __attribute__((ifunc("choose")));',
      'int k_move(float to) { return 0; }',
      'int move_far(long to) { return to; }',
      '__asm__(".symver k_move, k_move@K_1, remove\\n.symver move_far, k_move@@K_2");',
      'static int refuse(void) { return -1; }',
      'int k_stub(int, double) __attribute__((alias("refuse")));',
      '__attribute__((weak)) int k_weak(double n) { return 0; }',
      'double *k_inner = 0;',
      '__asm__(".globl k_edge\\n.set k_edge, k_inner");',
    ],
    { 'strong.c': 'int k_weak(int n) { return n; }', 'k.map': 'K_1 { global: k_*; local: *; }; K_2 { k_move; } K_1;' },
  );
  run(`cc -fPIC -c strong.c && cc -g -O2 -w ${SHARED} k.c strong.o -Wl,--version-script=k.map -o libk.so`);
  expect(faults('libk.so')).toEqual([WRONG]);
});

test.each([
  'gcc -O3',
  'gcc -O3 -flto',
  'clang -O2 -flto -fuse-ld=lld',
  'clang -O2 -fuse-ld=lld -Wl,--icf=all',
  'gcc -O2 -fuse-ld=gold -Wl,--icf=all',
])('%s: inlined, cloned and folded functions keep their own types', (compiler) => {
  const { run, report } = library(
    [
      'int k_repeat(int spare, int n, int times);',
      'int k_twice(int n);',
      'long k_none(void);',
      'char *k_nothing(float f);',
    ],
    [
      'void abort(void);',
      '__attribute__((noinline)) int k_repeat(int spare, int n, int times) { if (n < 0) abort(); while (times--) n *= n; return n; }',
      'long k_none(void) { return 0; }',
      'char *k_nothing(float f) { return 0; }',
      'int k_twice(int n) { return k_repeat(0, n, 2) + k_none(); }',
    ],
  );
  run(`${compiler} -g -ffunction-sections -fno-semantic-interposition ${SHARED} k.c -o libk.so`);
  const { findings, summary } = report('check', 'k.h', 'libk.so');
  expect([findings.map(({ name }) => name), summary.comparedByType]).toEqual([['k_wrong'], 5]);
});

test.each(['gcc', 'clang'])(
  '%s: old-style definitions, va_list, transparent unions, complex numbers and vectors agree',
  (compiler) => {
    const shared = [
      '#include <stdarg.h>',
      '#include <sys/types.h>',
      'typedef float k_four __attribute__((vector_size(16)));',
      'typedef union { int *a; char *b; } k_any __attribute__((transparent_union));',
      'struct k_args { va_list list; int (*log)(va_list); off_t at; };',
    ];
    const { run, faults } = library(
      [
        ...shared,
        'int k_old(int c, double f);',
        'int k_same(k_any), k_plain(int *);',
        'int k_log(va_list list, struct k_args *, pid_t);',
        'k_four k_math(double _Complex z);',
      ],
      [
        ...shared,
        'int k_same(k_any any) { return !any.a; } int k_plain(k_any any) { return !any.b; }',
        'int k_old(c, f) short c; float f; { return c + f; }',
        'int k_log(va_list list, struct k_args *args, int pid) { return 0; }',
        'k_four k_math(double _Complex z) { return (k_four){0}; }',
      ],
    );
    run(`${compiler} -g -w ${SHARED} k.c -o libk.so`);
    expect(faults('libk.so')).toEqual([WRONG]);
  },
);

test.each(['gcc -g1', 'clang -gline-tables-only'])('%s describes no types, and proves nothing', (compiler) => {
  const { run, faults, symaudit } = library(
    [],
    ['static int inner(void) { return 1; }', 'int k_outer(void) { return inner(); }'],
  );
  run(`${compiler} -O2 ${SHARED} k.c -o libk.so`);
  expect(faults('libk.so')).toEqual([]);
  expect(symaudit('k.h', 'libk.so').stdout).toContain('describes none of the declarations');
});

test('a debug file is found by build ID under --debug-dir, or by the config', () => {
  const { run, faults, write } = library([], []);
  run(`cc -g ${SHARED} k.c -Wl,--build-id=0xabcdef12 -o libk.so && mkdir -p debug/.build-id/ab
    objcopy --only-keep-debug --compress-debug-sections libk.so debug/.build-id/ab/cdef12.debug && strip libk.so`);
  expect(faults('libk.so')).toEqual([]);
  expect(faults('libk.so', '--debug-dir', 'debug')).toEqual([WRONG]);
  write('symaudit.config.json', '{ "debugDirs": ["debug"] }');
  expect(faults('libk.so')).toEqual([WRONG]);
  expect(faults('libk.so', '--no-debug-info')).toEqual([]);
  write('symaudit.config.json', '{ "debugDirs": ["debug"], "debugInfo": false }');
  expect(faults('libk.so')).toEqual([]);
});

test('a dSYM is used only if its UUID fits', () => {
  const { run, faults } = library([], []);
  const link = (flags: string) =>
    `clang --target=arm64-apple-macos11 -g ${flags} -c k.c && clang --target=arm64-apple-macos11 -fuse-ld=lld -nostdlib -shared k.o -o libk.dylib`;
  run(`${link('')} && dsymutil libk.dylib`);
  expect(faults('libk.dylib')).toEqual([WRONG]);
  run(link('-O2'));
  expect(faults('libk.dylib')).toEqual(['note unread-input debug information of libk.dylib']);
});

test("dwz's standard supplement, a thin archive, a slim LTO object and a MinGW DLL are read", () => {
  const { run, faults } = library([], ['#include <stdio.h>', 'FILE *k_log;']);
  run(`cc -g ${SHARED} k.c -o libk.so && cc -g -O1 ${SHARED} k.c -o twin.so && dwz --dwarf-5 -m common.sup libk.so twin.so
    cc -g -c k.c && ar rcsT thin.a k.o && cc -g -flto -c k.c -o slim.o && x86_64-w64-mingw32-gcc -g -shared k.c -o k.dll`);
  for (const binary of ['libk.so', 'thin.a', 'slim.o', 'k.dll'])
    expect(faults(binary).filter((each) => !each.includes('lto-only'))).toEqual([WRONG]);
});

test('a PDB is said to be unread, whether a DLL or the user names it', () => {
  const { run, symaudit } = library([], []);
  run(
    `clang --target=x86_64-w64-mingw32 -g -gcodeview -c k.c && ld.lld -m i386pep --shared -e k_wrong --pdb=k.pdb k.o -o k.dll`,
  );
  expect(symaudit('k.h', 'k.dll').stdout).toContain('PDB files are not read');
  expect(symaudit('k.h', 'k.dll', 'k.pdb')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('only DWARF is read'),
  });
});

test('damage costs one warning, and names are still audited', () => {
  const { run, faults } = library(['int k_absent(void);', 'int k_two(void);'], [], {
    'two.c': 'int k_two(void) { return 2; }',
  });
  run(`cc -g -c k.c two.c && echo 'no abbreviations' > junk
    for object in k.o two.o; do objcopy --update-section .debug_abbrev=junk $object; done && ar rcs libk.a k.o two.o`);
  expect(faults('libk.a')).toEqual([
    'error missing-definition k_absent',
    'warning unread-input debug information of libk.a',
  ]);
});

test.each(['g++', 'clang++'])('%s: a result, which no mangled name holds, and the class of a method', (compiler) => {
  const header = (result: string, fields: string) => [
    '#include <string>',
    `namespace k { class Meter { ${fields} std::string name; public: Meter(); ${result} read() const; std::string label(int) const; }; }`,
  ];
  const { run, findings } = workspace({
    'k.hpp': header('int', ''),
    'src/k.hpp': header('double', 'long scale;'),
    'src/k.cpp': [
      '#include "k.hpp"',
      'k::Meter::Meter() {}',
      'double k::Meter::read() const { return scale; }',
      'std::string k::Meter::label(int) const { return name; }',
    ],
  });
  run(`${compiler} -g ${SHARED} src/k.cpp -o libk.so`);
  expect(findings('check', 'src/k.hpp', 'libk.so')).toEqual([]);
  expect(findings('check', 'k.hpp', 'libk.so')).toEqual([
    'error layout-mismatch k::Meter',
    'error prototype-mismatch k::Meter::read',
  ]);
});
