import { expect, test } from 'vitest';
import { linkageMismatch } from '../../src/rules/linkage-mismatch.js';
import { checkWith, FUNCTION, lib, MACOS, MINGW, WIN32, WIN64 } from '../support/check-records.js';

const { findings, names, words } = checkWith(linkageMismatch);
const cpp = (text: string) => ({ 'k.hpp': text });
const imports = (members: string, symbols = {}) => lib('k.lib', members, symbols, { kind: 'import-library' });

test('a C declaration of a C++ definition is an error', async () => {
  expect(await words('int k_open(int);', lib('libk.a', '_Z6k_openi'))).toEqual([
    'error: k_open is declared with C linkage, but libk.a(0.o) defines it with C++ linkage',
    'The definition is k_open(int), whose symbol is _Z6k_openi.',
    'help: In the file that defines it, include its extern "C" declaration. The parameters must be the same.',
    'group: declarations in k.h have C linkage, but libk.a defines them with C++ linkage',
    'at: k.h:1 libk.a(0.o)',
  ]);
  expect((await findings('int k_open(int);', lib('libk.a', '_Z6k_openi')))[0].symbol).toBe('_Z6k_openi');
  expect(await names('int k_open(int);', lib('libk.a', '~_Z6k_openi'))).toEqual([]);
  expect(await names(cpp('extern "C" int k_open(int); int k_open(char);'), lib('libk.a', '_Z6k_openc'))).toEqual([]);
});

test('a C++ declaration of a C definition is an error, unless another declares that', async () => {
  expect(await words(cpp('namespace k { int k_open(int); }'), lib('libk.a', 'k_open'))).toEqual([
    'error: k::k_open(int) is declared with C++ linkage, but libk.a(0.o) defines it with C linkage',
    'help: Declare it extern "C".',
    'group: declarations in k.hpp lack the extern "C" of their definitions in libk.a',
    'at: k.hpp:1 libk.a(0.o)',
  ]);
  expect(await names(cpp('int k_open(int), k_open(char);'), lib('libk.a', 'k_open'))).toHaveLength(2);
  expect(await names(cpp('extern "C" int k_open(int); int k_open(char);'), lib('libk.a', 'k_open'))).toEqual([]);
  expect(await names(cpp('struct S { int k_open(); };'), lib('libk.a', 'k_open'))).toEqual([]);
});

test.each([
  [
    'int __stdcall f(int);',
    lib('k.a', '_f'),
    [
      'error: f is declared __stdcall, but k.a(0.o) defines it __cdecl',
      'Callers ask for _f@4, and the symbol is _f.',
      'help: Declare it __cdecl, or build the library with the calling convention that its users get.',
      'group: functions are declared __stdcall, but k.a defines them __cdecl',
    ],
  ],
  [
    'int __stdcall f(int);',
    imports('__imp__f _f'),
    [
      'error: f is declared __stdcall, but k.lib imports it without that decoration',
      'Callers ask for _f@4, and the symbol is _f.',
      "help: If the DLL's function is __stdcall, make the import library from a .def file that spells the decoration out; if not, declare it __cdecl.",
      'group: functions are declared __stdcall, but k.lib imports them without that decoration',
    ],
  ],
  [
    'int __stdcall f(int);',
    lib('k.a', '_f@8'),
    [
      'error: f is declared with 4 bytes of arguments, but k.a(0.o) defines it with 8',
      'Callers ask for _f@4, and the symbol is _f@8.',
      'help: Make the parameters agree.',
    ],
  ],
  ['int __stdcall f(int);', lib('k.a', '_f@4'), []],
  ['struct s; int __stdcall f(struct s);', lib('k.a', '_f@12'), []],
  ['int __stdcall f(int);', lib('k.dll', '_f', { _f: { isUndecorated: true } }), []],
])('32-bit Windows decorates by convention: %s %#', async (header, library, told) => {
  expect((await words(header, library, { triple: WIN32 })).slice(0, -1)).toEqual(told);
});

test("an assembly label may have another platform's underscore", async () => {
  expect((await words('int f(void);', lib('k.a', 'f'), { triple: MACOS })).slice(0, 3)).toEqual([
    "error: f is declared, but k.a(0.o) defines it without the leading underscore of this platform's C names",
    'Callers ask for _f, and the symbol is f.',
    'help: Name the assembly label _f; __USER_LABEL_PREFIX__ is the right prefix on every platform.',
  ]);
  expect((await words('int f(void);', lib('k.a', '_f')))[0]).toContain('with an underscore unknown to');
  expect(await names('int f(void);', lib('k.a', '_f', { _f: FUNCTION }))).toEqual([]);
});

const IMPORTED = '#ifndef K_STATIC\n#define K_API __declspec(dllimport)\n#endif\nK_API int f(void);';

test('dllimport needs an import library', async () => {
  expect(await words(IMPORTED, lib('k.a', 'f'), { triple: WIN64 })).toEqual([
    'error: f is declared dllimport, but k.a is a static library',
    "Callers ask for __imp_f, which only a DLL's import library has.",
    'help: Define K_STATIC when using the static library (-DK_STATIC, also in its pkg-config or CMake files), so that K_API is not dllimport.',
    'group: names are declared dllimport, but k.a is a static library',
    'at: k.h:4 k.a(0.o)',
  ]);
  for (const library of [imports('f __imp_f'), lib('k.a', 'f __imp_f'), lib('k.a', '__imp_f'), lib('k.o', 'f')])
    expect(await names(IMPORTED, library, { triple: WIN64 })).toEqual([]);
  expect(await names(IMPORTED, lib('k.o', 'f'), { triple: MINGW })).toEqual(['error f']);
});

test.each([
  ['__declspec(dllimport) int f(void);', 'Put __declspec(dllimport) in a macro that is empty for the static library.'],
  [
    '#define K_DLL\n#ifdef K_DLL\n#define IN __declspec(dllimport)\n#endif\n#define K_API IN\nK_API int f(void);',
    'Do not define K_DLL when using the static library: it makes K_API dllimport.',
  ],
  [
    '#ifdef K_BUILD\n#define K_API\n#else\n#define K_API __declspec(dllimport)\n#endif\nK_API int f(void);',
    'Give K_API a definition without dllimport for the static library.',
  ],
  [
    '#ifdef K_ARCHIVE\n#define K_API\n#else\n#define K_API __declspec(dllimport)\n#endif\nK_API int f(void);',
    'Define K_ARCHIVE when using the static library (-DK_ARCHIVE, also in its pkg-config or CMake files), so that K_API is not dllimport.',
  ],
])('the advice names the switch: %#', async (header, help) => {
  expect((await findings(header, lib('k.a', 'f'), { triple: WIN64 }))[0].help).toBe(help);
});

test("data from a DLL needs dllimport with Microsoft's linker", async () => {
  expect(await words('extern int n;', imports('__imp_n'), { triple: WIN64 })).toEqual([
    'error: n is declared without dllimport, but k.lib imports it from a DLL as data',
    'Only a function gets a stub; data is reached through __imp_n.',
    'help: Declare it __declspec(dllimport).',
    'at: k.h:1 k.lib',
  ]);
  expect(await names('extern int n;', imports('__imp_n'), { triple: MINGW })).toEqual([]);
  expect(await names('extern int n;', imports('__imp_n'), { triple: WIN64, binding: 'koffi' })).toEqual([]);
  expect(await names('int f(void);', imports('f __imp_f'), { triple: WIN64 })).toEqual([]);
});
