import { expect, test } from 'vitest';
import { exportList } from '../../src/rules/export-list.js';
import { checkWith, lib, LOCAL, WIN64 } from '../support/check-records.js';

const { findings, names, words } = checkWith(exportList);
const script = (names: string) => ({ lists: { 'k.map': `{ global: ${names};\nlocal: *; };` } });
const def = (entries: string, triple = WIN64) => ({ lists: { 'k.def': `EXPORTS\n${entries}` }, triple });
const HEADER = 'int k_open(void);';

test('an entry that nothing defines is an error', async () => {
  expect(await words(HEADER, lib('libk.a', 'k_open'), script('k_open; k_opem; j_*'))).toEqual([
    'error: k.map lists k_opem, but libk.a does not define it',
    'GNU ld passes over such an entry; lld 16 and later refuse to link.',
    'help: Did you mean k_open?',
    'group: entries of k.map have no global definition in libk.a',
    'at: k.map:1',
  ]);
  expect((await words('', lib('libk.a', 'x', { x: LOCAL }), script('x'))).slice(0, 3)).toEqual([
    'error: k.map lists x, but libk.a does not export it',
    'libk.a(0.o) has it only as a static or hidden symbol.',
    'help: Remove the entry, or give it a global definition.',
  ]);
  expect(await names('', lib('libk.a', 'x'), script('extern "C++" { "k::f(int)"; }'))).toEqual(['error k::f(int)']);
  expect(await names('', lib('libk.a', 'x'), def('gone', 'x86_64-linux-gnu'))).toEqual(['warning gone']);
});

test.each([
  ['declared, and so reported already', HEADER, lib('libk.a', 'x'), script('k_open')],
  ['a declared C++ name', { 'k.hpp': 'void f();' }, lib('libk.a', 'x'), script('_Z1fv')],
  ["the toolchain's", '', lib('libk.a', 'x'), script('_init')],
  ["a dependency's", '', lib('libk.a', 'x'), { ...script('j'), dependencies: { providerOf: () => 'libj.a' } }],
  ['an old version', '', lib('libk.so', 'x', { x: { version: { name: 'K', isDefault: false } } }), script('x')],
  ['forwarded', '', lib('k.a', 'x'), def('f=other.f')],
  ['an alias', '', lib('k.a', 'x'), def('f=x')],
  ['nameless in a DLL', '', lib('k.dll', 'x'), def('f @1 NONAME')],
  ['kept out of the import library', '', lib('k.lib', 'x', {}, { kind: 'import-library' }), def('f PRIVATE')],
  ["another platform's C++", '', lib('k.a', 'x'), def('?f@@YAXXZ', 'x86_64-linux-gnu')],
])('an entry that is %s is no fault', async (_, header, library, setting) => {
  expect(await names(header, library, setting)).toEqual([]);
});

test('objects must define even what a .def file keeps nameless or private', async () => {
  expect(await names('', lib('k.a', 'x'), def('f @1 NONAME\ng PRIVATE\nh=gone'))).toEqual([
    'error f',
    'error g',
    'error gone',
  ]);
});

test('a variable in a .def file needs DATA', async () => {
  expect(await words('extern int n;', lib('k.a', 'n'), def('n'))).toEqual([
    'warning: k.def lists the variable n without DATA',
    'The import library then offers a jump under that name, which a program without dllimport reads as the value.',
    'help: Add DATA after the name.',
    'group: variables are listed in k.def without DATA',
    'at: k.def:2 k.h:1',
  ]);
  expect(await names('extern int n; int f(void); extern type t;', lib('k.a', 'n f t'), def('n DATA\nf\nt'))).toEqual(
    [],
  );
  expect(await names('extern int n;', lib('k.a', 'n'), script('n'))).toEqual([]);
});

test('a declaration that the list leaves out is an error', async () => {
  expect(await words(HEADER, lib('libk.a', 'k_open x'), script('x'))).toEqual([
    'error: k_open is declared, but left out of k.map',
    'A library linked with that list does not export it: line 2 makes it local.',
    'help: Add k_open to the list, or have symaudit exports write it.',
    'group: declarations are left out of k.map',
    'at: k.h:1 k.map:2',
  ]);
  const [{ severity, details }] = await findings(HEADER, lib('k.dll', 'k_open x'), def('x'));
  expect([severity, details]).toEqual(['warning', ['k.dll exports it by other means.']]);
});

test.each([
  ['int k(void) __attribute__((weak));', 'k', script('x'), ['warning k']],
  ['int k(void) __attribute__((visibility("hidden")));', 'k', script('x'), []],
  ['int k = 1;', 'k', script('x'), []],
  ['int k(void);', 'k', { ...script('x'), binding: 'koffi' }, []],
  ['int k(void);', 'k', def('x'), ['error k']],
  ['__declspec(dllexport) int k(void);', 'k', def('x'), []],
  ['extern __thread int k;', 'k', def('x'), []],
  [{ 'k.hpp': 'class S { void f(); };' }, '_ZN1S1fEv', script('x'), []],
  [{ 'k.hpp': 'struct S { S(); };' }, '_ZN1SC1Ev _ZN1SC2Ev', script('x'), ['error S::S()']],
  [{ 'k.hpp': 'struct S { S(); };' }, '_ZN1SC1Ev _ZN1SC2Ev', script('_ZN1SC1Ev'), ['warning S::S()']],
])('whether it belongs in the list: %j', async (header, symbols, setting, expected) => {
  expect(await names(header, lib('libk.a', `x ${symbols}`), setting)).toEqual(expected);
});

test("a list is held only against its own library's declarations", async () => {
  expect(await names(HEADER, [lib('libk.a', 'k_open'), lib('libx.a', 'x')], script('x'))).toEqual([]);
});
