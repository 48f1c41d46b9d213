import { describe, expect, test } from 'vitest';
import { readHeaders } from '../../../../src/headers/read-headers.js';
import { parseTriple } from '../../../../src/headers/targets/triple.js';
import { disk } from '../../../../src/io/disk.js';
import { definitionOf } from '../../../../src/types/layout/extent.js';
import { workspace } from '../../../support/workspace.js';
import { readC } from '../c/support.js';
import { EXAMPLES } from './examples.js';

const typesIn = async (source: string | string[], options = {}) => (await readC(source, options)).types();
const typeIn = async (source: string | string[], options = {}) =>
  (await typesIn(source, options)).find(({ name }) => name === 't');
const CPP = { language: 'c++' };

describe.each(EXAMPLES)('on %s in %s', (target, language, examples) => {
  test.each(examples)('%s', async (_, source, size, align, parts = {}) => {
    const type = await typeIn(source, { target, language });
    expect(type).toMatchObject({ size, align });
    const found = Object.fromEntries(
      type.enumerators?.map(({ name, value }) => [name, String(value)]) ??
        type.fields.map(({ name, bitOffset }) => [name, String(bitOffset / 8)]),
    );
    expect(found).toMatchObject(Object.fromEntries(Object.entries(parts).map(([name, n]) => [name, String(n)])));
  });
});

describe.each(['c', 'c++'])('in %s', (language) => {
  test.each([
    ['struct t { int a; k_lock b; };', 'the size of b (k_lock) is not known'],
    ['struct t { char a[K_MAX]; };', 'the size of a (char [K_MAX]) is not known'],
    ['struct t { int a : K_BITS; };', 'the width of a is not known'],
    ['struct t { int a __attribute__((aligned(K_LINE))); };', 'the alignment of a is not known'],
    ['struct __attribute__((aligned(K_LINE))) t { int a; };', 'its alignment is not known'],
    ['struct t { K_HEAD int a; };', 'the declaration "K_HEAD int a" is not understood'],
    ['struct t { K_FIELDS(x, y); int a; };', 'the declaration "K_FIELDS(x, y)" is not understood'],
    ['struct t { char a; int b; } K_PACKED;', 'K_PACKED seems to be a macro whose definition was not found'],
    ['struct t { char a;\n#pragma pack(1)\nint b; };', 'its packing is not known'],
    ['#pragma pack(K_PACKING)\nstruct t { char a; int b; };', 'its packing is not known'],
    ['struct t { struct t a; };', expect.stringContaining('the size of a')],
    ['struct t { char a[1000000000000][1000000000000]; };', expect.stringContaining('the size of a')],
    ['enum t { A = K_BASE, B };', 'the value of A is not known'],
    ['enum t { A = (int)1.5 };', 'the value of A is not known'],
    ['enum t { A, K_LIST(X) B };', 'its body is not understood'],
  ])('%s is unknown', async (source, unknownBecause) => {
    const type = await typeIn(source, { language });
    expect(type).toMatchObject({ unknownBecause });
    expect(type.size).toBeUndefined();
  });

  test('the members before an unknown one keep their offsets', async () => {
    const { fields } = await typeIn('struct t { char a; int b; k_lock c; int d; };', { language });
    expect(fields.map(({ bitOffset }) => bitOffset)).toEqual([0, 32, undefined, undefined]);
  });

  test("another library's types, constants and packing count, but are not listed", async () => {
    const files = {
      'system/other.h': 'enum { OTHER_MAX = 3 }; typedef struct { short x; } other_t; struct other { other_t y; };',
      'system/push.h': '#pragma pack(push, 1)',
    };
    const source = ['#include <other.h>', '#include <push.h>', 'struct t { char a[OTHER_MAX]; struct other b; };'];
    expect(await typesIn(source, { language, files })).toMatchObject([{ name: 't', size: 5 }]);
  });

  test('a declaration leads to the listed definition, and an opaque type has none', async () => {
    const source = 'struct t { int a; }; struct opaque; void f(struct t *, struct opaque *);';
    const headers = await readC(source, { language, prototypes: true });
    const { type, cpp } = headers.declarations[0];
    const [open, opaque] = (cpp ?? type).signature.parameters.map(({ to }) => definitionOf(to));
    expect(open).toBe(headers.types()[0]);
    expect(opaque).toBeUndefined();
  });

  test('a field knows its line, and the conditions that it has beyond its struct', async () => {
    const source = ['#if 1', 'struct t {', 'int a;', '#ifndef K_SMALL', 'int b;', '#endif', '};', '#endif'];
    expect(await typeIn(source, { language })).toMatchObject({
      place: { line: 2 },
      endLine: 7,
      fields: [
        { line: 3, conditions: undefined },
        { line: 5, conditions: [{ text: '#ifndef K_SMALL' }] },
      ],
    });
  });

  test('a long chain of structs meets the limit from its far end, and not in order', async () => {
    const chain = Array.from({ length: 2000 }, (_, n) => `struct s${n + 1} { struct s${n} a; };`);
    const source = ['struct s0 { int a; };', ...chain, 'void f(struct s2000 *);'];
    const { declarations } = await readC(source, { language, prototypes: true });
    const { type, cpp } = declarations[0];
    expect(definitionOf((cpp ?? type).signature.parameters[0].to).size).toBeUndefined();
    expect((await typesIn(source, { language })).at(200).size).toBe(4);
  });

  test('deep bodies and constants end', async () => {
    const deep = `struct t { ${'struct { '.repeat(3000)} int a; ${'} a; '.repeat(3000)} };`;
    expect((await typeIn(deep, { language })).size).toBeUndefined();
    const bound = `${'sizeof(char['.repeat(600)}1${'])'.repeat(600)}`;
    expect((await typeIn(`struct t { char a[${bound}]; };`, { language })).size).toBeUndefined();
  });
});

test("Windows' headers for packing work each time, even where they are not installed", async () => {
  const packed = (name: string, bytes: number) => [
    `#include <pshpack${bytes}.h>`,
    `struct ${name} { char a; int b; };`,
    '#include <poppack.h>',
  ];
  const source = [...packed('a', 1), ...packed('b', 2), ...packed('c', 1), 'struct d { char a; int b; };'];
  const types = await typesIn(source, { target: 'aarch64-pc-windows-msvc' });
  expect(types.map(({ size }) => size)).toEqual([5, 6, 5, 8]);
});

test('a bare-metal ARM enum is short, unless a macro says otherwise', async () => {
  const sizeWith = async (defines: string[]) =>
    (await typeIn('enum t { A };', { target: 'arm-none-eabi', defines })).size;
  expect([await sizeWith([]), await sizeWith(['__ARM_SIZEOF_MINIMAL_ENUM=4'])]).toEqual([1, 4]);
});

describe('a C++ class', () => {
  test.each([
    ['struct t { char a[k::]; };', expect.stringContaining('the size of a')],
    ['struct t : k_base { int a; };', 'the layout of its base k_base is not known'],
    ['struct p { p() = default; int x; char y; }; struct t : p { char a; };', 'GCC and Clang lay it out differently'],
    ['template <class T> struct r { r<T *> x; }; struct t { r<int> a; };', expect.stringContaining('the size of a')],
    [
      `template <class> using v = void; template <class T, class = void> struct b { char x; };
       template <class T> struct b<T, v<typename T::type>> { long x; }; struct t { b<int> a; };`,
      expect.stringContaining('the size of a'),
    ],
  ])('%s is unknown', async (source, unknownBecause) => {
    expect(await typeIn(source, CPP)).toMatchObject({ unknownBecause });
  });

  test('bases that double at each level meet the limit', async () => {
    const levels = Array.from({ length: 40 }, (_, n) => `struct l${n} : s${n} {}; struct s${n + 1} : s${n}, l${n} {};`);
    const types = await typesIn(['struct s0 {};', ...levels], CPP);
    expect(types.map(({ unknownBecause }) => unknownBecause)).toContain('it has more than the limit of 1024 bases');
  });

  test('has qualified names, the access of its fields, and says if it is final', async () => {
    const source = 'namespace k { class c final { int a; protected: int b; public: enum e {} d; }; }';
    expect(await typesIn(source, CPP)).toMatchObject([
      { name: 'k::c::e' },
      { name: 'k::c', isFinal: true, fields: [{ access: 'private' }, { access: 'protected' }, { access: undefined }] },
    ]);
  });

  test('derives from the one of several rivals that its header includes', async () => {
    const space = workspace({
      'a.hpp': '#pragma once\nstruct impl { char x; };',
      'b.hpp': '#pragma once\nstruct impl { long x; };',
      'c.hpp': ['#include "a.hpp"', 'struct on_a : impl {};'],
      'd.hpp': ['#include "b.hpp"', 'struct on_b { impl x; };'],
      'e.hpp': ['#include "a.hpp"', 'struct on_a_again { impl x; };'],
    });
    const { types } = await readHeaders(disk, [space.root], {}, parseTriple('x86_64-linux-gnu'));
    const sizes = Object.fromEntries(types().map(({ name, size }) => [name, size]));
    expect(sizes).toMatchObject({ on_a: 1, on_b: 8, on_a_again: 1 });
  });

  test('is unknown if a flag has changed the size of wchar_t', async () => {
    const sizeWith = async (defines: string[]) => (await typeIn('struct t { wchar_t a; };', { ...CPP, defines })).size;
    expect([await sizeWith([]), await sizeWith(['__SIZEOF_WCHAR_T__=2'])]).toEqual([4, undefined]);
  });

  test('keeps the typedef that a field is written with', async () => {
    const { fields } = await typeIn('typedef int (*visit)(int); struct t { visit a; int b; };', CPP);
    expect(fields.map(({ type }) => type)).toMatchObject([{ kind: 'typedef', name: 'visit' }, { kind: 'builtin' }]);
  });

  const SHAPES = 'struct a { virtual ~a(); virtual a *copy(); }; struct b { virtual void draw(); long x; };';
  test.each([
    ['struct t : a { virtual void f(); t *copy(); };', { f: 3, copy: 2 }],
    ['struct t : a, b { void draw(); void draw(int); };', { draw: 3 }],
    ['struct t : b { virtual void f(); ~t(); };', { f: 1 }],
    ['struct u : b, a {}; struct t : a { u *copy(); };', { copy: 3 }],
    ['struct t : b { void paint() override; virtual void f(); };', { paint: undefined, f: undefined }],
  ])('%s has the slots %o', async (source, slots) => {
    const { virtuals } = await typeIn([SHAPES, source], CPP);
    expect(Object.fromEntries(virtuals.map(({ name, slot }) => [name, slot]))).toStrictEqual(slots);
  });

  test.each([
    ['t(int); ~t() = default; t &operator=(const t &);', true],
    ['t(const t &, int);', true],
    ['t(const t &, int = 0);', false],
    ['~t() {}', false],
    ['t(const t &) = delete;', false],
    ['t(const t &) = delete; t(t &&) = default;', true],
    ['std::string a[2];', false],
    ['std::pair<int, int> a;', true],
    ['k_other a;', undefined],
    ['k_other a; ~t();', false],
  ])('with %s, being trivial for calls is %s', async (members, expected) => {
    expect((await typeIn(`struct t { ${members} };`, CPP)).isTrivialForCalls).toBe(expected);
  });

  test.each([
    ['x86_64-linux-gnu', [], 32],
    ['x86_64-linux-gnu', ['_GLIBCXX_USE_CXX11_ABI=0'], 8],
    ['arm64-apple-macos', [], 24],
    ['i686-pc-windows-msvc', [], 24],
    ['i686-pc-windows-msvc', ['_DEBUG'], undefined],
  ])('on %s with %j, a string has the size %s', async (target, defines, size) => {
    expect((await typeIn('struct t { std::string a; };', { ...CPP, target, defines })).size).toBe(size);
  });
});
