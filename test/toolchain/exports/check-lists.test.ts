import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const NAMES = ['k_open', 'k_close', 'k_x1', 'k_x2', 'other'];
const C = {
  'k.h': NAMES.map((name) => `int ${name}(void);`),
  'k.c': NAMES.map((name) => `int ${name}(void) { return 0; }`),
};

describe('version scripts', () => {
  test.each([
    '{ global: k_open; local: *; };',
    '{ global: k_*; local: k_close; *; };',
    '{ global: *; local: k_x*; };',
    '{ global: k_x1*; local: k_*; };',
    'K_1 { global: k_x[!1]; k_?pen; }; K_2 { "k_close"; extern "C" { other }; } K_1; K_3 { local: *; };',
    '/* { */ K_1 { # local: *;\n k_open; };',
  ])('the declarations left out of %s are those that GNU ld hides', (script) => {
    const w = workspace({ ...C, 'k.map': script });
    w.run('cc -fPIC -c k.c; cc -shared k.o -Wl,--version-script=k.map -o libk.so');
    const exported = w.run('llvm-nm -jD libk.so').split(/@.*|\n/);
    const hidden = NAMES.filter((name) => !exported.includes(name));
    expect(w.findings('check', 'k.h', 'k.o', 'k.map')).toEqual(hidden.map((name) => `error export-list ${name}`));
  });

  test('extern "C++" matches demangled names', () => {
    const w = workspace({
      'k.hpp': ['namespace k { void put(int);', 'void put(const char *);', 'struct Box { Box(); }; }'],
      'k.cpp': ['#include "k.hpp"', 'void k::put(int) {} void k::put(const char *) {} k::Box::Box() {}'],
      'k.map': '{ global: extern "C++" { "k::put(char const*)"; k::Box::*; "k::gone()"; }; local: *; };',
    });
    w.run('c++ -fPIC -c k.cpp; c++ -shared k.o -Wl,--version-script=k.map -o libk.so');
    expect(w.run('llvm-nm -jDC --defined-only libk.so')).toBe('k::Box::Box()\nk::Box::Box()\nk::put(char const*)\n');
    expect(w.report('check', 'k.hpp', 'k.o', 'k.map').findings.map(({ message }) => message)).toEqual([
      'k::put(int) is declared, but left out of k.map',
      'k.map lists k::gone(), but k.o does not define it',
    ]);
  });

  test('an entry with no definition, with its near spelling', () => {
    const w = workspace({ ...C, 'k.map': '{ global: *; k_opne; };' });
    w.run('cc -fPIC -c k.c');
    expect(w.succeeds('cc -shared k.o -Wl,--version-script=k.map,--no-undefined-version')).toBe(false);
    expect(w.report('check', 'k.h', 'k.o', 'k.map').findings).toMatchObject([
      { rule: 'export-list', name: 'k_opne', help: 'Did you mean k_open?', locations: [{ line: 1, column: 14 }] },
    ]);
  });

  test('a library that was linked with the list has one finding, which names the list', () => {
    const w = workspace({ ...C, 'k.map': '{ global: k_*; local: *; };' });
    w.run('cc -shared -fPIC k.c -Wl,--version-script=k.map -o libk.so');
    expect(w.report('check', 'k.h', 'libk.so', 'k.map').findings).toMatchObject([
      { rule: 'not-exported', name: 'other', help: 'Add other to k.map.' },
    ]);
  });

  test("one library's list says nothing of another's declarations", () => {
    const w = workspace({
      'k.h': 'extern int a, b;',
      'a.c': 'int a = 1;',
      'b.c': 'int b = 1;',
      'a.map': '{ global: a; local: *; };',
    });
    w.run('for name in a b; do cc -c $name.c; ar rcs lib$name.a $name.o; done');
    expect(w.findings('check', 'k.h', 'liba.a', 'libb.a', 'a.map')).toEqual([]);
  });
});

describe('.def files and symbol lists', () => {
  const sources = {
    'k.h': ['int k_open(void);', 'int k_close(void);', 'extern int k_level;'],
    'k.c': 'int k_open(void) { return 0; } int k_close(void) { return 0; } int k_level = 1;',
  };

  test('a .def file with a stale entry, an omission and a variable without DATA', () => {
    const def = [
      'LIBRARY "k.dll" ; name',
      'EXPORTS',
      'k_open @1',
      'k_level',
      'k_begin = k_open PRIVATE',
      'k_nap = kernel32.Sleep',
      'k_gone @ 7',
    ];
    const w = workspace({ ...sources, 'k.def': def });
    w.run('clang --target=x86_64-pc-windows-msvc -c k.c -o k.obj');
    expect(w.run('lld-link /dll /noentry /def:k.def k.obj 2>&1 || true').match(/undefined symbol: .*/g)).toEqual([
      'undefined symbol: k_gone',
    ]);
    expect(w.findings('check', 'k.h', 'k.obj', 'k.def')).toEqual([
      'error export-list k_gone',
      'error export-list k_close',
      'warning export-list k_level',
    ]);
  });

  test('an import library lacks a PRIVATE entry by design', () => {
    const def = ['EXPORTS', 'k_open', 'k_close', 'k_level DATA', 'k_begin = k_open PRIVATE'];
    const w = workspace({ ...sources, 'k.def': def });
    w.run(
      'clang --target=x86_64-w64-mingw32 -c k.c; x86_64-w64-mingw32-gcc -shared k.o k.def -o k.dll -Wl,--out-implib,k.dll.a',
    );
    expect(w.findings('check', 'k.h', 'k.dll.a', 'k.def').filter((each) => each.includes('export-list'))).toEqual([]);
  });

  test("Apple's list", () => {
    const w = workspace({ ...sources, 'k.exp': ['# API', '_k_o*', '_k_level', '_k_gone'] });
    w.run('clang --target=arm64-apple-macos11 -c k.c');
    expect(w.findings('check', 'k.h', 'k.o', 'k.exp')).toEqual([
      'error export-list k_gone',
      'error export-list k_close',
    ]);
  });

  test("another platform's list gives only warnings", () => {
    const w = workspace({ ...sources, 'k.def': 'EXPORTS k_open\nk_level DATA\nk_gone\n' });
    w.run('cc -c k.c');
    expect(w.findings('check', 'k.h', 'k.o', 'k.def')).toEqual([
      'warning export-list k_gone',
      'warning export-list k_close',
    ]);
  });
});

describe('--prefix', () => {
  const prefixFindings = (w, ...args: string[]) =>
    w.findings('check', ...args, '--prefix', 'k_').filter((finding) => finding.includes('missing-prefix'));

  test.each(['x86_64-linux-gnu', 'arm64-apple-macos11', 'i686-pc-windows-msvc'])('C names on %s', (target) => {
    const w = workspace({ ...C, 'more.c': 'static int quiet; int loud(void) { return quiet; }' });
    w.run(`clang --target=${target} -c k.c more.c`);
    expect(prefixFindings(w, 'k.h', 'k.o', 'more.o')).toEqual([
      'warning missing-prefix other',
      'warning missing-prefix loud',
    ]);
  });

  test('C++ names may be in the namespace of that name, and copies do not count', () => {
    const w = workspace({
      'k.hpp': 'namespace k { struct Box { virtual ~Box(); }; } bool operator==(k::Box, k::Box);',
      'k.cpp': [
        '#include "k.hpp"',
        '#include <vector>',
        'k::Box::~Box() { std::vector<int>(1); }',
        'bool operator==(k::Box, k::Box) { return true; }',
        'struct Stray { Stray(); }; Stray::Stray() {}',
      ],
    });
    w.run('c++ -shared -fPIC k.cpp -o libk.so');
    expect(prefixFindings(w, 'k.hpp', 'libk.so')).toEqual(['warning missing-prefix Stray::Stray']);
  });
});
