import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const SOURCES = { 'k.h': 'int k_open(void);', 'k.c': 'int k_open(void) { return 0; }' };

test('a static library may hold resources', () => {
  const w = workspace({ ...SOURCES, 'k.rc': ['1 VERSIONINFO', 'BEGIN', 'END'] });
  w.run(`x86_64-w64-mingw32-windres k.rc -O res -o k.res; clang --target=i686-pc-windows-msvc -c k.c
    llvm-lib k.o k.res /out:k.lib; lld-link /dll /noentry /machine:x86 /include:_k_open k.lib /out:x.dll`);
  expect(w.findings('check', 'k.h', 'k.lib')).toEqual([]);
});

test("the glue of MinGW's delayed imports is no export", () => {
  const w = workspace({ ...SOURCES, 'k.def': ['LIBRARY k.dll', 'EXPORTS', 'k_open'] });
  w.run('x86_64-w64-mingw32-dlltool -d k.def -y libk.a');
  expect(w.findings('check', 'k.h', 'libk.a')).toEqual([]);
});

test('an import library made from undecorated names is the fault, not the header', () => {
  const w = workspace({ 'k.h': 'int __stdcall k_open(int);', 'k.def': ['LIBRARY k.dll', 'EXPORTS', 'k_open'] });
  w.run('llvm-dlltool -m i386 -d k.def -l k.lib');
  expect(w.succeeds('lld-link /dll /noentry /machine:x86 /include:_k_open@4 k.lib /out:x.dll')).toBe(false);
  expect(w.report('check', 'k.h', 'k.lib').findings).toMatchObject([
    { message: 'k_open is declared __stdcall, but k.lib imports it without that decoration' },
  ]);
});

test('a WebAssembly module may export a function under another name', () => {
  const w = workspace({
    'k.h': '__attribute__((export_name("open"))) int k_open(void);',
    'k.c': ['#include "k.h"', SOURCES['k.c']],
  });
  w.run('clang --target=wasm32 -c k.c; wasm-ld --no-entry k.o -o k.wasm');
  expect(w.findings('check', 'k.h', 'k.wasm')).toEqual([]);
});

test('a linker script may start with a # comment', () => {
  const w = workspace({ ...SOURCES, 'libk.so': ['# INPUT(old.o)', 'INPUT(k.o)'] });
  w.run('cc -c k.c; ld -shared -L. -lk');
  expect(w.findings('check', 'k.h', 'libk.so')).toEqual([]);
});
