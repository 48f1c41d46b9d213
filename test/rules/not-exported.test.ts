import { expect, test } from 'vitest';
import { notExported } from '../../src/rules/not-exported.js';
import { checkWith, lib, LOCAL, MINGW } from '../support/check-records.js';

const { findings, names, words } = checkWith(notExported);
const HEADER = 'int k_open(void);';
const cpp = (text: string) => ({ 'k.hpp': text });

test('a static definition in an archive is an error', async () => {
  expect(await words(HEADER, lib('libk.a', ['k_open', 'k_open'], { k_open: LOCAL }))).toEqual([
    'error: k_open is declared, but libk.a does not export it',
    'It is static in libk.a(0.o) and libk.a(1.o).',
    'help: Remove static from the definition, or remove the declaration.',
    'group: names are declared, but are static in libk.a',
    'at: k.h:1 libk.a(0.o) libk.a(1.o)',
  ]);
});

test.each([
  ['global', HEADER, lib('libk.so', 'k_open')],
  ['absent', HEADER, lib('libk.so', 'x')],
  ['hidden in an archive', HEADER, lib('libk.a', 'k_open', { k_open: { visibility: 'hidden' } })],
  ['weak', 'int k_open(void) __attribute__((weak));', lib('libk.so', 'k_open', { k_open: LOCAL })],
  ['inline', 'inline int k_open(void) { return 0; }', lib('libk.so', 'k_open', { k_open: LOCAL })],
])('a name that is %s is not reported', async (_, header, library) => {
  expect(await names(header, library)).toEqual([]);
});

test.each([
  [{ visibility: 'hidden' }, 'x', 'with hidden visibility', 'Give it default visibility.'],
  [
    { ...LOCAL, isLocalized: true },
    'x',
    'as a local symbol: it has hidden visibility, or is left out of the export list',
    'Give it default visibility, and add it to any export list.',
  ],
  [
    LOCAL,
    'x@@K_1',
    'as a local symbol: it is static, hidden, or left out of the version script',
    'Remove static from the definition; or add it to the version script, and give it default visibility.',
  ],
] as const)('a shared library shows how it keeps a name: %o', async (traits, other, how, help) => {
  expect(await words(HEADER, lib('libk.so', `k_open ${other} ?puts@@GLIBC_2`, { k_open: traits }))).toEqual([
    'error: k_open is declared, but libk.so does not export it',
    `libk.so defines it ${how}.`,
    `help: ${help}`,
    'group: names are declared, but local to libk.so',
    'at: k.h:1 libk.so',
  ]);
});

test('an old version serves no new link', async () => {
  const old = lib('libk.so', 'k_open', { k_open: { version: { name: 'K_1', isDefault: false } } });
  expect((await words(HEADER, old)).slice(1, 3)).toEqual([
    'libk.so keeps it only as k_open@K_1, for programs that are already linked.',
    'help: Make a version the default (k_open@@K_1), or remove the declaration.',
  ]);
});

test('the header itself may hide it', async () => {
  const header = '#define K_LOCAL __attribute__((visibility("hidden")))\nK_LOCAL int k_open(void);';
  expect((await words(header, lib('libk.so', 'k_open', { k_open: LOCAL }))).slice(1, 4)).toEqual([
    'The declaration itself asks for hidden visibility, through K_LOCAL.',
    'help: Move it to a header that is not installed, or export it if users are meant to call it.',
    'group: names with hidden visibility are declared, but libk.so does not export them',
  ]);
});

test('the export macro of other headers is advised, for a shared library only', async () => {
  const headers = { 'a.h': '#define K_API\nK_API int k_a(void);', 'k.h': HEADER };
  expect((await words(headers, lib('libk.so', 'k_a k_open', { k_open: LOCAL }))).slice(2, 4)).toEqual([
    'The other declaration of the library is marked K_API.',
    'help: Add K_API to the declaration.',
  ]);
  expect((await findings(headers, lib('libk.a', 'k_a k_open', { k_open: LOCAL })))[0].details).toHaveLength(1);
});

test('an export list and the sources add what they show', async () => {
  const setting = {
    lists: { 'k.map': '{ global: x; local: *; };' },
    sources: { 'k.c': 'int k_open(void) { return 0; }' },
  };
  const [{ details, help }] = await findings(HEADER, lib('libk.so', 'k_open x', { k_open: LOCAL }), setting);
  expect([details![0], details![2], help]).toEqual([
    'It is defined at k.c:1.',
    'It is left out of k.map.',
    'Add k_open to k.map.',
  ]);
});

test("a member lacks the macro that is on other members' classes", async () => {
  const header = cpp('#define K_API\nstruct K_API A { void f(); };\nstruct S { void f(); };');
  expect(await words(header, lib('libk.so', '_ZN1A1fEv _ZN1S1fEv', { _ZN1S1fEv: LOCAL }))).toEqual([
    'error: S::f() is declared, but libk.so does not export it',
    'libk.so defines it as a local symbol: it has hidden visibility, or is left out of the export list.',
    'The other declaration here is marked K_API.',
    'help: Add K_API to the declaration or its class.',
    'group: members of S are declared, but libk.so does not export them',
    'at: k.hpp:3 libk.so',
  ]);
});

test.each(['_ZN1kL1fEv', '_ZN1k12_GLOBAL__N_11fEv'])('%s has internal linkage', async (symbol) => {
  expect(
    (await words(cpp('namespace k { void f(); }'), lib('libk.so', symbol, { [symbol]: LOCAL }))).slice(1, 3),
  ).toEqual([
    'libk.so defines it with internal linkage: static, const without extern, or in an anonymous namespace.',
    'help: Include the header where it is defined, and define it outside any anonymous namespace and without static.',
  ]);
});

test('a private member may be hidden, unless inline code calls it', async () => {
  const library = lib('libk.so', '_ZN1S1fEv', { _ZN1S1fEv: LOCAL });
  expect(await names(cpp('class S { void f(); };'), library)).toEqual([]);
  expect(await names(cpp('class S { void f(); public: void g() { f(); } };'), library)).toEqual(['error S::f()']);
});

test("a class's hidden tables are reported once", async () => {
  const library = lib('libk.so', '_ZN1S1fEv _ZTV1S _ZTI1S', { _ZTV1S: LOCAL, _ZTI1S: LOCAL });
  const told = await words(cpp('#define K_API\nstruct S {\nK_API virtual void f(); };'), library);
  expect([told[0], ...told.slice(3)]).toEqual([
    'error: libk.so exports members of S, but not its vtable and typeinfo',
    'help: Mark the class itself K_API, and list its vtable and typeinfo in any version script.',
    'group: classes have members that libk.so exports, but their vtable and typeinfo is not exported',
    'at: k.hpp:2 libk.so',
  ]);
  const [stripped] = await findings(
    cpp('struct S final { S(); virtual void f(); };'),
    lib('libk.so', '_ZN1S1fEv _ZN1SC1Ev'),
  );
  expect(stripped).toMatchObject({
    severity: 'warning',
    symbol: undefined,
    help: expect.stringMatching(/^Give the class itself default/),
  });
});

test('typeinfo is hidden if other classes have theirs, and a DLL needs none', async () => {
  const header = cpp('struct S { virtual void f(); };');
  expect(await names(header, lib('libk.so', '_ZN1S1fEv _ZTV1S _ZTI1T'))).toEqual(['error S']);
  expect(await names(header, lib('libk.so', '_ZN1S1fEv _ZTV1S'))).toEqual([]);
  expect(await names(header, lib('k.dll', '_ZN1S1fEv _ZTV1S _ZTI1T'), { triple: MINGW })).toEqual([]);
});
