import { expect, test } from 'vitest';
import { missingDefinition } from '../../src/rules/missing-definition.js';
import { checkWith, lib, LOCAL, WIN64 } from '../support/check-records.js';

const { findings, names, words } = checkWith(missingDefinition);
const cpp = (text: string) => ({ 'k.hpp': text });
const TWO = 'int k_open(void);\nint k_gone(void);';

test('a declaration that an archive lacks is an error', async () => {
  expect(await words(TWO, lib('libk.a', 'k_open'))).toEqual([
    'error: k_gone is declared, but libk.a does not define it',
    'help: Define it, or remove the declaration.',
    'at: k.h:2',
  ]);
  expect(await names(TWO, lib('libk.a', 'k_open k_gone'))).toEqual([]);
});

test('shared libraries are said not to export it, and its users are named', async () => {
  expect(await words(TWO, [lib('libk.so', 'k_open ?k_gone'), lib('libj.a', 'j')])).toEqual([
    'error: k_gone is declared, but libk.so and libj.a do not export it',
    'It is also used by libk.so.',
    'help: Define and export it, or remove the declaration.',
    'at: k.h:2',
  ]);
});

test('a binding is served by what the library loads, and not by what it is linked with', async () => {
  const setting = (dependencies) => ({ binding: 'koffi', dependencies });
  expect(await names(TWO, lib('libk.so', 'k_open'), setting({ isLoadedAlong: () => true }))).toEqual([]);
  expect(await words(TWO, lib('libk.so', 'k_open'), setting({ providerOf: () => 'libj.so' }))).toEqual([
    'error: k_gone is bound through koffi, but libk.so does not export it',
    'help: Define and export it, or remove the binding.',
    'at: k.h:2',
  ]);
});

test.each([
  ['weak', 'int k_gone(void) __attribute__((weak));', lib('libk.a', 'x'), {}],
  ['inline', 'inline int k_gone(void) { return 0; }', lib('libk.a', 'x'), {}],
  ['defined by the header', 'int k_gone = 1;', lib('libk.a', 'x'), {}],
  ['static in the library', 'int k_gone(void);', lib('libk.a', 'k_gone', { k_gone: LOCAL }), {}],
  ['in a dependency', 'int k_gone(void);', lib('libk.a', 'x'), { providerOf: () => 'libj.a' }],
  ['in the system', 'int k_gone(void);', lib('libk.a', 'x'), { systemLibraryOf: () => 'm' }],
  [
    'in a bad member',
    'int k_gone(void);',
    lib('libk.a', 'x', {}, { faults: [{ member: 'b.o', cause: 'nested-archive', detail: '', names: ['k_gone'] }] }),
    {},
  ],
])('a name that is %s is not missing', async (_, header, library, dependencies) => {
  expect(await names(header, library, { dependencies })).toEqual([]);
});

test('a DLL with nameless exports may have it', async () => {
  const dll = (symbol) => lib('k.dll', 'k_open #5', { '#5': symbol });
  expect(await words(TWO, dll({ ordinal: 5, isBookkeeping: true }), { triple: WIN64 })).toEqual([
    'warning: k_gone is declared, but k.dll does not export it',
    'k.dll exports some functions by ordinal only, and this may be one of them.',
    'help: Audit the import library, which has their names.',
    'group: names are declared, but k.dll does not export them',
    'at: k.h:2',
  ]);
  expect(await names(TWO, dll({ ordinal: 5 }), { triple: WIN64 })).toEqual(['error k_gone']);
  expect(await names(TWO, dll({ isBookkeeping: true }), { triple: WIN64 })).toEqual(['error k_gone']);
  expect(await names(TWO, dll({ ordinal: 5, isBookkeeping: true }))).toEqual(['error k_gone']);
});

const RECOMPILE = 'help: Compile the definition with this header, and with the macros that its users have.';
const DEFINE = 'help: Define it, or remove the declaration.';

test.each([
  [
    '#define k_seek k_jump\nint k_seek(void);',
    'k_seek',
    ['The macro k_seek makes callers use k_jump, and libk.a(0.o) defines k_seek.', RECOMPILE],
  ],
  ['#define k_seek k_jump\nint k_seek(void);', 'x', [DEFINE]],
  ['int k_seek(void) asm("jump");', 'x', ['Its asm label makes callers use jump.', DEFINE]],
  ['int k_seek(void);\n#define k_seek() k_seek()', 'x', [DEFINE]],
  [
    'int k_close(void);',
    'k_clsoe',
    ['libk.a(0.o) defines k_clsoe, which no header declares.', 'help: If one is misspelt, make the two names agree.'],
  ],
  [
    'int k_close(void);',
    'k_close_v2',
    ['libk.a(0.o) defines k_close_v2, which no header declares.', 'help: If it was renamed, make the two names agree.'],
  ],
  ['int k_close(void), k_clsoe(void);', 'k_clsoe', [DEFINE]],
  ['int k_close(void);\n#ifdef K\nint k_clsoe(void);\n#endif', 'k_clsoe', [DEFINE]],
  [
    'int k_close(void); /* int k_clsoe(void); */',
    'k_clsoe',
    ['libk.a(0.o) defines k_clsoe, which no header declares.', 'help: If one is misspelt, make the two names agree.'],
  ],
  [
    'int x(void);\n#ifndef A\n#if B < 1\nint k_a(void);\n#endif\n#endif',
    'x',
    [
      'Nothing declared under #ifndef A (k.h:2) and #if B < 1 (k.h:3) is in this build.',
      'help: Build the library with the same settings as its header, or audit with the -D and -U that it was built with.',
      'group: names are declared under #if B < 1, but libk.a does not define them',
    ],
  ],
])('the headers give a clue: %s', async (header, defined, clues) => {
  expect((await words(header, lib('libk.a', defined))).slice(1, -1)).toEqual(clues);
});

test('a header of which nothing is defined is blamed as a whole', async () => {
  expect((await words(TWO, lib('libk.a', 'x'))).slice(1, 4)).toEqual([
    'Nothing that k.h declares is in this build.',
    'help: Add its source file to the build, name the library that has it, or leave the header out with --exclude.',
    'group: names are all that their headers declare, but libk.a does not define them',
  ]);
  const [partly] = await findings(TWO, lib('libk.a', 'k_open', { k_open: LOCAL }));
  expect(partly.details).toEqual([]);
});

const under = (condition: string, text = 'int k_gone(void);') => `${condition}\n${text}\n#endif\n`;
const blamed = async (headers) =>
  (await findings(headers, lib('libk.a', 'x y'))).map(({ group }) => /under (.*), but/.exec(group ?? '')?.[1]);

test.each([
  ['is about the platform', under('#if !defined(WIN32) && __GNUC__ > 3')],
  ["is about the library's word for a platform", under('#ifndef _WIN32', '#define K_POSIX') + under('#ifdef K_POSIX')],
  ['names no macro', under('#if 1')],
  ['makes way for a macro of that name', under('#ifndef k_gone')],
  ['is a guard', under('#ifndef K_PART', '#define K_PART\nint k_gone(void);')],
  ['holds a working name', under('#ifndef A', 'int k_gone(void), y(void);')],
  ['holds one elsewhere', under('#if !defined(A)', 'int y(void);') + under('#ifndef A')],
])('a condition that %s is not blamed', async (_, text) => {
  expect(await blamed(`int x(void);\n${text}`)).toEqual([undefined]);
});

test("an includer's condition is not blamed", async () => {
  const headers = {
    'k.h': `int x(void);\n${under('#ifndef A', '#include "part.h"')}`,
    'part.h': '#pragma once\nint k_gone(void);',
  };
  expect(await blamed(headers)).toEqual([undefined]);
});

test('a condition explains an absent header only if it holds all of it', async () => {
  expect(await blamed(under('#ifndef A', `int k_a(void);\n${under('#ifndef B')}`))).toEqual(['#ifndef A', '#ifndef A']);
  expect(await blamed(`int k_a(void);\n${under('#ifndef B')}`)).toEqual([undefined, undefined]);
});

test('a static twin shows that the name is only not exported', async () => {
  const shared = lib('libk.so', 'k_open');
  const withTwin = (twin) => ({ relatives: { variants: () => [{ libraries: [twin], replaces: [shared] }] } });
  expect((await words(TWO, shared, withTwin(lib('libk.a', 'k_gone')))).slice(0, 4)).toEqual([
    'error: k_gone is declared, but libk.so does not export it',
    'libk.a(0.o) defines it.',
    'help: Add it to the version script or export list, or give it default visibility.',
    'group: names are defined in libk.a, but libk.so does not export them',
  ]);
  const hiding = withTwin(lib('libk.a', '_Z1fi', { _Z1fi: { visibility: 'hidden' } }));
  expect((await findings(cpp('void f(int); void f(char);'), shared, hiding)).map(({ details }) => details[0])).toEqual([
    'libk.a(0.o) defines it, with hidden visibility.',
    'Nothing that k.hpp declares is in this build.',
  ]);
});

test('among many libraries, the one that lacks the name is said', async () => {
  const libraries = [...[...'abc'].map((name) => lib(`lib${name}.so`, name)), lib('libk.so', 'k_open')];
  const message = async (header, setting = {}) => (await findings(header, libraries, setting))[0].message;
  expect(await message(TWO)).toBe('k_gone is declared, but libk.so does not export it');
  expect(await message('int k_gone(void);')).toBe('k_gone is declared, but none of the 4 libraries exports it');
  const variants = () => [{ libraries: [lib('libb2.so', 'k_gone')], replaces: [libraries[1]] }];
  expect(await message(TWO, { relatives: { variants } })).toBe('k_gone is declared, but libb.so does not export it');
});

test('a neighbour that has an absent header is named', async () => {
  const relatives = { neighbourDefining: () => lib('lib/libkx.so', 'k_gone') };
  expect((await findings(TWO, lib('libk.so', 'x'), { relatives }))[0].help).toContain('has it, lib/libkx.so,');
  expect((await findings(TWO, lib('libk.so', 'k_open'), { relatives }))[0].details).toEqual([]);
});

test('symbol versions show that there is a version script to add it to', async () => {
  expect((await findings(TWO, lib('libk.so', 'k_open@@K_1')))[0].help).toMatch(
    /^If it is defined, add it to the version/,
  );
});

test("a header that holds the C library's declarations is taken for generated", async () => {
  const dependencies = { systemLibraryOf: (name) => (name.startsWith('libc') ? 'c' : undefined) };
  const help = async (count) => {
    const header = `${TWO}\n${Array.from({ length: count }, (_, n) => `int libc${n}(void);`).join('\n')}`;
    return (await findings(header, lib('libk.a', 'k_open'), { dependencies }))[0].help;
  };
  expect(await help(200)).toContain('--exclude');
  expect(await help(199)).toBe('Define it, or remove the declaration.');
});

test('a shared library may hide what lacks the export macro', async () => {
  const header =
    '#define K_API\nK_API int k_a(void);\nK_API\nint k_b(void);\nint k_gone(void);\nK_API int k_lost(void);';
  expect(await words(header, lib('libk.so', 'k_a k_b k_lost'))).toEqual([
    'error: k_gone is declared, but libk.so does not export it',
    'The other 3 declarations here are marked K_API.',
    'help: If it is defined but hidden, add K_API to the declaration.',
    'group: names are declared without K_API, but libk.so does not export them',
    'at: k.h:5',
  ]);
  expect((await findings(header, lib('libk.a', 'k_a k_b k_lost')))[0].details).toEqual([]);
  const shared = lib('libk.so', 'k_a k_b k_lost');
  const relatives = { variants: () => [{ libraries: [lib('libk.a', 'k_a')], replaces: [shared] }] };
  expect((await findings(header, shared, { relatives }))[0].details).toEqual([]);
  // Too few carry it, and the missing one has it.
  expect((await findings(`${header}\nint k_x(void);`, lib('libk.so', 'k_a k_b k_lost k_x')))[0].details).toEqual([]);
  expect((await findings(header.replace('int k_gone(void);', ''), lib('libk.so', 'k_a k_b')))[0].details).toEqual([]);
});

test('an export list that leaves it out is named', async () => {
  const lists = (names: string) => ({ lists: { 'k.map': `{ global: ${names};\nlocal: *; };` } });
  expect((await words(TWO, lib('libk.so', 'k_open'), lists('k_open'))).slice(1)).toEqual([
    'It is left out of k.map.',
    'help: If the sources define it, add k_gone to k.map.',
    'at: k.h:2 k.map:2',
  ]);
  expect((await findings(TWO, lib('libk.so', 'k_open'), lists('k_*')))[0].details).toEqual([]);
  expect((await findings(TWO, lib('libk.a', 'k_open'), lists('k_open')))[0].details).toEqual([]);
});

const OPEN = 'int k_open(void) { return 0; }\n';
const GONE = 'int k_gone(void) { return 0; }\n';

test.each([
  [{ 'a.c': OPEN }, ['No definition was found in the sources.', DEFINE, 'at: k.h:2']],
  [
    { 'a.c': `${OPEN}static ${GONE}` },
    [
      'It is defined at a.c:2, as static.',
      'help: Remove static from the definition.',
      'group: names are defined as static',
      'at: k.h:2 a.c:2',
    ],
  ],
  [
    { 'a.c': `${OPEN}static ${GONE}`, 'b.c': GONE },
    [
      'It is defined at b.c:1, which is not in the archive.',
      'help: Add b.c to the build.',
      'group: names are defined in source files that are not in libk.a',
      'at: k.h:2 b.c:1',
    ],
  ],
  [
    { '0.c': `#ifdef K\n${GONE}#endif` },
    [
      'It is defined at 0.c:2, but compiled out by #ifdef K.',
      'help: Build with that condition true, or put the declaration under the same condition.',
      'group: names are compiled out of libk.a by #ifdef K',
      'at: k.h:2 0.c:2',
    ],
  ],
  [
    { 'a.c': OPEN + GONE },
    [
      'It is defined at a.c:2, but not exported from there: the build may be out of date, or hide it.',
      DEFINE,
      'at: k.h:2 a.c:2',
    ],
  ],
])('the sources say why it was not built: %#', async (sources, told) => {
  expect((await words(TWO, lib('libk.a', 'k_open'), { sources })).slice(1)).toEqual(told);
});

test('in a shared library, a file with only conditional definitions may have been built', async () => {
  const first = async (text: string) => (await words(TWO, lib('libk.so', 'k_open'), { sources: { 'b.c': text } }))[1];
  expect(await first(`#ifdef K\n${GONE}#endif`)).toBe('It is defined at b.c:2, but compiled out by #ifdef K.');
  expect(await first(GONE)).toBe('It is defined at b.c:1, which is not in libk.so.');
});

test('a C++ overload is reported by its signature', async () => {
  const [finding] = await findings(
    cpp('namespace k { void put(int); void put(char); }'),
    lib('libk.a', '_ZN1k3putEi ?_ZN1k3putEc'),
  );
  expect(finding).toMatchObject({
    name: 'k::put',
    signature: 'k::put(char)',
    symbol: '_ZN1k3putEc',
    severity: 'error',
  });
  expect(finding.message).toBe('k::put(char) is declared, but libk.a does not define it');
  expect(finding.details).toEqual(['It is also used by libk.a(0.o).']);
});

test.each([
  [
    'class S { void f(); public: void g(); };',
    'warning',
    'private members',
    'It is private, so only the class itself and its friends can use it.',
  ],
  [
    'class S { struct P { void f(); }; public: void g(); };',
    'warning',
    'members of private classes',
    'Its class is private, so users may have no way to reach it.',
  ],
  ['struct S { void g(); }; struct T { void f(); };', 'error', 'members of T', undefined],
  [
    'struct S { void g(); void f(...); };',
    'warning',
    'functions that serve only sizeof or decltype',
    'It cannot read its arguments, so it may be there only for a decltype or sizeof.',
  ],
  ['struct S { void g(); void f(int, ...); };', 'error', undefined, undefined],
  [
    'struct S { void g(); virtual ~S() = 0; };',
    'warning',
    undefined,
    'A pure virtual destructor needs a definition, because the destructors of derived classes call it.',
  ],
  [
    'struct S { void g(); virtual void f(); };',
    'error',
    undefined,
    'It is the key function of S, so the vtable goes with it: users see "undefined reference to vtable for S".',
  ],
])('a member is judged by who can call it: %s', async (header, severity, members, detail) => {
  const found = await findings(cpp(header), lib('libk.a', '_ZN1S1gEv'));
  const group = members && `${members} are declared, but libk.a does not define them`;
  expect(found.map((each) => [each.severity, each.group, each.details])).toEqual([
    [severity, group, detail ? [detail] : []],
  ]);
});

test.each([
  ['class S { S(); S(const S &); ~S(); void operator=(S &&); void *operator new(unsigned long); };', 'libk.a', 0],
  ['class S { S(int); };', 'libk.a', 1],
  ['class S { virtual ~S(); };', 'libk.a', 1],
  ['class S { protected: S(const S &); };', 'libk.a', 0],
  ['class S { protected: S(S &&); };', 'libk.a', 1],
  ['class S { protected: S(); };', 'libk.a', 1],
  ['struct S { S(const S &); };', 'libk.a', 1],
  ['class S { static int n; };', 'libk.a', 1],
  ['class S { void f(); };', 'libk.so', 0],
  ['class S { void f(); public: void g() { f(); } };', 'libk.so', 1],
  ['class S { S(int); public: static S make() { return S(1); } };', 'libk.so', 0],
  ['class S { virtual void f(); };', 'libk.so', 1],
  ['class S { virtual void f(); S(); };', 'libk.so', 0],
  ['class S { virtual void f(); public: S() = delete; };', 'libk.so', 0],
  ['class S final { virtual void f(); S(); public: S(int) {} };', 'libk.so', 1],
  ['class S final { virtual void f(); };', 'libk.so', 1],
  ['class S { static const int n = 1; };', 'libk.a', 0],
  ['void *operator new(unsigned long, void *); void operator delete[](void *, unsigned long);', 'libk.a', 0],
  ['void *operator new(unsigned long, void *, char);', 'libk.a', 1],
  ['struct S { void *operator new(unsigned long); };', 'libk.a', 1],
])('what no user can need is not missing: %s in %s', async (header, path, count) => {
  expect(await findings(cpp(header), lib(path, 'x'))).toHaveLength(count);
});

test("a constant without storage is a note, and no fault under Microsoft's ABI", async () => {
  const header = cpp('struct S { static const int n = 1; };');
  expect(await words(header, lib('libk.a', 'x'), { sources: {} })).toEqual([
    'note: S::n has a value in its class, but no definition in libk.a',
    'Reading its value links. Binding a reference to it, as std::min does, or taking its address does not.',
    'help: Make it constexpr (C++17), or define it in a source file.',
    'group: constants have a value in their class, but no definition in libk.a',
    'at: k.hpp:1',
  ]);
  expect(await names(header, lib('libk.a', 'x'), { triple: WIN64 })).toEqual([]);
});

test('a class needs the tables that go with its key function', async () => {
  const header = cpp('struct S { virtual void f(); };');
  const NO_TYPEINFO = 'Without the typeinfo, a derived class, dynamic_cast, typeid or catch does not link.';
  expect(await names(header, lib('libk.a', '_ZN1S1fEv _ZTV1S _ZTI1S'))).toEqual([]);
  expect(await words(header, lib('libk.a', '_ZN1S1fEv'))).toEqual([
    'error: libk.a defines members of S, but not its vtable and typeinfo',
    "The vtable goes with the class's key function, S::f().",
    'Without the vtable, an inline or implicit constructor or destructor does not link.',
    NO_TYPEINFO,
    'help: Define the key function, and rebuild the library with this header.',
    'at: k.hpp:1',
  ]);
  expect(await words(header, lib('libk.so', '_ZN1S1fEv _ZTV1S'))).toEqual([
    'warning: libk.so defines members of S, but not its typeinfo',
    'It was compiled with -fno-rtti.',
    NO_TYPEINFO,
    'help: Compile the library with RTTI, or have its users compile with -fno-rtti too.',
    'group: classes have no typeinfo in libk.so',
    'at: k.hpp:1',
  ]);
  const sealed = cpp('struct S final { S(); virtual void f(); };');
  expect(await names(sealed, lib('libk.a', '_ZN1S1fEv _ZN1SC1Ev'))).toEqual(['warning S']);
  const elsewhere = (symbols: string) => ({ dependencies: { libraries: () => [lib('libj.a', symbols)] } });
  expect(await names(header, lib('libk.a', '_ZN1S1fEv'), elsewhere('_ZTV1S _ZTI1S'))).toEqual([]);
  expect(await names(header, lib('libk.a', '_ZN1S1fEv'), elsewhere('_ZTV1S'))).toEqual(['error S']);
  expect(await names(cpp('struct S { virtual void f(); }; inline void S::f() {}'), lib('libk.a', '_ZN1S1fEv'))).toEqual(
    [],
  );
  expect(await names(cpp('class O { struct S { virtual void f(); }; };'), lib('libk.a', '_ZN1O1S1fEv'))).toEqual([]);
});

test('a C++ name may be in a dependency or in a bad member', async () => {
  const header = cpp('namespace k { void f(int); } extern int k_count;');
  const dependencies = {
    libraries: () => [lib('libj.a', '_ZN1k1fEi')],
    providerOf: (name) => (name === 'k_count' ? 'j' : undefined),
  };
  const bad = (names) =>
    lib('libk.a', 'x', {}, { faults: [{ member: 'b.o', cause: 'unreadable', detail: '', names }] });
  expect(await names(header, lib('libk.a', 'x'), { dependencies })).toEqual([]);
  expect(await names(header, bad(['_ZN1k1fEi', 'k_count']))).toEqual([]);
  expect(await names(header, bad([]))).toEqual([]);
  expect(await names(header, bad(['_ZN1k1fEc']))).toEqual(['error k::f(int)', 'error k_count']);
});

test('more than eight names with no clue are one cause', async () => {
  const groupWith = async (count) => {
    const header = `int k_open(void);\n${Array.from({ length: count }, (_, n) => `int part${n}(void);`).join('\n')}`;
    return (await words(header, lib('libk.a', 'k_open'))).find((line) => line.startsWith('group: '));
  };
  expect(await groupWith(8)).toBeUndefined();
  expect(await groupWith(9)).toBe('group: names are declared, but libk.a does not define them');
});

test("a single-file library's definition needs its implementation macro", async () => {
  const under = (macro: string) => `${TWO}\n#ifdef ${macro}\nint k_gone(void) { return 0; }\n#endif`;
  const advice = 'help: Define K_IMPLEMENTATION in one source file, before it includes that header.';
  expect(await words(under('K_IMPLEMENTATION'), lib('libk.a', 'k_open'))).toContain(advice);
  expect((await words(under('K_SIMPLE'), lib('libk.a', 'k_open'))).join()).not.toContain('single-file');
});
