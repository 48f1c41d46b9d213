import { expect, test } from 'vitest';
import { undeclaredExport } from '../../src/rules/undeclared-export.js';
import { checkWith, lib, MACOS, WIN64 } from '../support/check-records.js';

const { findings, names, words } = checkWith(undeclaredExport);
const HEADER = 'int k(void);';

test('an export that no header declares is a warning, and in an archive a note', async () => {
  expect(await words(HEADER, lib('libk.so', 'k helper'))).toEqual([
    'warning: helper is exported by libk.so, and declared nowhere',
    'help: Declare what is public and hide the rest; symaudit exports --as version-script writes the list.',
    'group: names are exported by libk.so, and declared nowhere',
    'at: libk.so',
  ]);
  expect((await words(HEADER, lib('libk.a', 'k helper'))).slice(0, 2)).toEqual([
    'note: helper is global in libk.a, and declared nowhere',
    "help: Make a name static if only its own file uses it. An archive cannot hide the rest, so they should have the library's prefix.",
  ]);
  expect((await findings(HEADER, lib('libk.dylib', '_k _helper'), { triple: MACOS }))[0].help).toContain(
    '--as symbols-list',
  );
});

test.each([
  ['hidden', lib('libk.a', 'x', { x: { visibility: 'hidden' } })],
  ['mergeable', lib('libk.so', 'x', { x: { isMergeable: true } })],
  ["the toolchain's", lib('libk.so', '_init')],
  ["a program's", lib('app', 'x', {}, { kind: 'executable' })],
  ['the cause of another finding', lib('libk.so', '_Z1kv')],
  ['made by the compiler', lib('libk.so', '_ZTV1S _Z1fIiEvv _ZZ1fvE1n _ZSt4swapRiS_ ~_Z1gv')],
])('a name that is %s is left alone', async (_, library) => {
  expect(await names(HEADER, library)).toEqual([]);
});

test('bindings may leave names out, and a clash with the C library is the worse fault', async () => {
  expect(await names(HEADER, lib('libk.so', 'k x'), { binding: 'koffi' })).toEqual([]);
  const dependencies = { systemLibraryOf: () => 'c' };
  expect(await names(HEADER, lib('libk.a', 'k strdup'), { dependencies })).toEqual([]);
  expect(await names(HEADER, lib('libk.so', 'k strdup'), { dependencies })).toEqual(['warning strdup']);
});

test('a name with several symbols is reported once', async () => {
  expect(await names(HEADER, lib('libk.so', 'k _ZN1SC1Ei _ZN1SC2Ei'))).toEqual(['warning S::S(int)']);
  expect(await names(HEADER, lib('k.dll', 'k __imp_k f __imp_f __imp_n'), { triple: WIN64 })).toEqual([
    'warning f',
    'warning n',
  ]);
});

test('the implicit members of a declared class, and private classes, are accounted for', async () => {
  const library = lib('libk.so', '_ZN1SC1Ev _ZN1SD1Ev _ZN1S4Impl1fEv _ZN1S1gEv _ZN1TD1Ev');
  expect(await names({ 'k.hpp': 'class S { struct Impl; void f(); };' }, library)).toEqual([
    'warning S::g()',
    'warning T::~T()',
  ]);
});

test('a name declared in a branch that is off is a note', async () => {
  const header = `${HEADER}\n#ifdef K_MORE\nint more (void); /* int x(void); */ // int y(void);\n#define Z z()\nint arg PARAMS((int));\n#endif`;
  const library = lib('libk.so', 'k more x y z arg');
  expect((await words(header, library)).slice(0, 3)).toEqual([
    'note: more is exported by libk.so, and declared only under #ifdef K_MORE (k.h:2)',
    'help: Pass the -D that turns the branch on, to audit it too.',
    'group: names are exported by libk.so, and declared only in #if branches that are off',
  ]);
  expect(await names(header, library)).toEqual(['note more', 'warning x', 'warning y', 'warning z', 'note arg']);
});

test('what a sister library imports is not to be hidden', async () => {
  const libraries = [lib('libk.so', 'k shared spare ?shared'), lib('libtop.so', '?shared')];
  expect(await names(HEADER, libraries)).toEqual(['note shared', 'warning spare']);
  expect((await words(HEADER, libraries))[0]).toBe(
    'note: shared is exported by libk.so for libtop.so, and no public header declares it',
  );
});

test('the symbol of a function that the header makes static is a note', async () => {
  const header = `${HEADER}\nstatic inline char *get(void) { return 0; }\n#if 0\nstatic int old(void) {}\n#endif`;
  expect((await findings(header, lib('libk.so', 'k get old'))).map(({ message }) => message)).toEqual([
    'get is exported by libk.so, but its header gives users a static copy',
    'old is exported by libk.so, and declared only under #if 0 (k.h:3)',
  ]);
});
