import { expect, test } from 'vitest';
import { workspace } from '../../../support/workspace.js';

test('Win32 decorations equal those of the compiler', () => {
  const prototypes = [
    'int __stdcall k_none(void)',
    'int __stdcall k_mixed(char a, double b, long long c, void *d, short e[3])',
    'int __fastcall k_fast(int a, k_wide b)',
    'int __vectorcall k_vector(float a)',
    'int __stdcall k_variadic(int a, ...)',
  ];
  const k = workspace({
    'k.h': ['typedef unsigned __int64 k_wide;', ...prototypes.map((each) => `${each};`)],
    'k.c': ['#include "k.h"', ...prototypes.map((each) => `${each} { return 0; }`)],
  });
  const symbols = k
    .run('clang --target=i686-pc-windows-msvc -msse2 -w -c k.c -o k.obj; llvm-nm -gjp --defined-only k.obj')
    .trim()
    .split('\n');
  expect(k.report('decls', 'k.h', 'k.obj').declarations.map(({ symbol }) => symbol)).toEqual(symbols);
  expect(k.findings('check', 'k.h', 'k.obj')).toEqual([]);
});

test.each([
  ['int k_sum(int);', 'declared __cdecl, but k.obj defines it __stdcall'],
  ['int __stdcall k_sum(int, int);', 'with 8 bytes of arguments, but k.obj defines it with 4'],
])('%s does not link to a stdcall function of one int', (declaration, message) => {
  const k = workspace({
    'k.h': declaration,
    'k.c': 'int __stdcall k_sum(int a) { return a; }',
    'use.c': ['#include "k.h"', 'void *use = k_sum;'],
  });
  k.run('for f in k use; do clang --target=i686-pc-windows-msvc -c $f.c -o $f.obj; done');
  expect(k.succeeds('lld-link /dll /noentry use.obj k.obj')).toBe(false);
  expect(k.report('check', 'k.h', 'k.obj').findings).toMatchObject([
    { rule: 'linkage-mismatch', message: expect.stringContaining(message) },
  ]);
});

test('dllimport against a static library names the macro that switches it', () => {
  const header = [
    '#if defined(K_STATIC)',
    '#define K_API',
    '#elif defined(K_BUILD)',
    '#define K_API __declspec(dllexport)',
    '#else',
    '#define K_API __declspec(dllimport)',
    '#endif',
  ];
  const k = workspace({
    'k.h': [...header, 'K_API int k_go(void);', 'K_API extern int k_level;'],
    'k.c': ['#include "k.h"', 'int k_level = 1;', 'int k_go(void) { return 0; }'],
  });
  k.run(
    'x86_64-w64-mingw32-gcc -DK_STATIC -c k.c; llvm-ar rcs libk.a k.o; x86_64-w64-mingw32-gcc -DK_BUILD -shared k.c -o k.dll -Wl,--out-implib,libk.dll.a',
  );
  const { findings } = k.report('check', 'k.h', 'libk.a');
  expect(findings).toMatchObject(
    ['k_go', 'k_level'].map((name) => ({
      rule: 'linkage-mismatch',
      name,
      help: expect.stringContaining('-DK_STATIC'),
    })),
  );
  expect(k.findings('check', 'k.h', 'libk.a', '-DK_STATIC')).toEqual([]);
  expect(k.findings('check', 'k.h', 'k.dll', 'libk.dll.a')).toEqual([]);
});

test("a DLL's data needs dllimport with MSVC", () => {
  const k = workspace({
    'k.h': 'extern int k_level;',
    'k.def': ['LIBRARY k.dll', 'EXPORTS', 'k_level DATA'],
    'use.c': ['#include "k.h"', 'int use(void) { return k_level; }'],
  });
  k.run('llvm-dlltool -m i386:x86-64 -d k.def -l k.lib; clang --target=x86_64-pc-windows-msvc -c use.c -o use.obj');
  expect(k.succeeds('lld-link /dll /noentry use.obj k.lib')).toBe(false);
  expect(k.findings('check', 'k.h', 'k.lib')).toEqual(['error linkage-mismatch k_level']);
});

test.each([
  ['x86_64-apple-macos11', 'k_fast'],
  ['x86_64-linux-gnu', '_k_fast'],
])('on %s, the assembly label %s has the wrong underscore', (target, label) => {
  const k = workspace({ 'k.h': 'int k_fast(void);', 'k.s': [`.globl ${label}`, `${label}: ret`] });
  k.run(`clang --target=${target} -c k.s`);
  expect(k.findings('check', 'k.h', 'k.o')).toEqual(['error linkage-mismatch k_fast']);
});

test("MinGW's emulated thread-locals keep their promise", () => {
  const k = workspace({ 'k.h': 'extern __thread int k_slot;', 'k.c': '__thread int k_slot = 1;' });
  k.run('x86_64-w64-mingw32-gcc -c k.c');
  expect(k.findings('check', 'k.h', 'k.o')).toEqual([]);
});

test('each slice has its own macros, and a finding names the slices at fault, once', () => {
  const k = workspace({
    'k.h': ['int k_open(void), k_gone(void);', '#ifdef __aarch64__', 'int k_neon(void);', '#endif'],
    'k.c': 'int k_open(void) { return 0; }',
  });
  k.run(
    'for a in x86_64 arm64; do clang --target=$a-apple-macos11 -c k.c -o $a.o; llvm-libtool-darwin -static $a.o -o $a.a; done; llvm-lipo -create x86_64.a arm64.a -output libk.a',
  );
  const slicesOf = (...flags) =>
    k.report('check', 'k.h', 'libk.a', ...flags).findings.map(({ name, slices }) => [name, slices.toSorted()]);
  expect(slicesOf()).toEqual([
    ['k_gone', ['arm64', 'x86_64']],
    ['k_neon', ['arm64']],
  ]);
  expect(slicesOf('--arch', 'x86_64')).toEqual([['k_gone', ['x86_64']]]);
});
