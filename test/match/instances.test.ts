/** Templates and inline functions that need the library after all. The symbols are those that g++ gives. */
import { describe, expect, test } from 'vitest';
import { missingDefinition } from '../../src/rules/missing-definition.js';
import { notExported } from '../../src/rules/not-exported.js';
import { checkWith, lib, LOCAL, WIN64 } from '../support/check-records.js';

const { names, words } = checkWith(missingDefinition);
const judge = (text: string, symbols = 'x', setting = {}) => names({ 'k.hpp': text }, lib('libk.so', symbols), setting);

describe('extern template', () => {
  const GRID = 'template <class T> struct G { T sum() { return 0; } T low() { return 0; } };\n';
  const EXTERN = `${GRID}extern template struct G<int>;`;

  test('an absent class is reported once, on its line', async () => {
    expect(await words({ 'k.hpp': EXTERN }, lib('libk.so', '_ZN1GIcE3sumEv'))).toEqual([
      'error: G<int> is declared extern template, but there is no such instance in libk.so',
      'Users do not instantiate its members, so a call that is not inlined fails to link.',
      'The template is there as G<char>.',
      'help: Instantiate it in a source file (the same line without extern) and export it, or remove this line.',
      'group: instances are declared extern template, but are not in libk.so',
      'at: k.hpp:2',
    ]);
  });

  test('a class that is there, or in a dependency, or has no members to instantiate, is no fault', async () => {
    const dependencies = { libraries: () => [lib('libj.so', '_ZN1GIiE3sumEv')] };
    expect(await judge(EXTERN, '_ZN1GIiE3sumEv')).toEqual([]);
    expect(await judge(EXTERN, 'x', { dependencies })).toEqual([]);
    expect(await judge('template <class T> struct G { T n; G() = default; }; extern template struct G<int>;')).toEqual(
      [],
    );
    expect(await judge(`${GRID}extern template struct G<Unknown>;`, '_ZN1GIiE3sumEv')).toEqual([]);
  });

  test("Microsoft's compiler makes the members that are defined in the class all the same", async () => {
    const outside = 'template <class T> struct G { T f(); }; template <class T> T G<T>::f() { return 0; }';
    expect(await judge(EXTERN, 'x', { triple: WIN64 })).toEqual([]);
    expect(await judge(`${outside} extern template struct G<int>;`, 'x', { triple: WIN64 })).toEqual(['error G<int>']);
  });

  test("another library's template may have defaults and an inline namespace", async () => {
    const header = 'namespace k { extern template class Tree<int>; }';
    expect(await judge(header, '_ZN1k4TreeIiLb0EE4rootEv')).toEqual([]);
    expect(await judge(header, '_ZN1k2v14TreeIiE4rootEv')).toEqual([]);
    expect(await judge(header, '_ZN1k4TreeIcE4rootEv')).toEqual(['error k::Tree<int>']);
  });

  test('an internal and unmarked one is a warning', async () => {
    const header = (marker: string) =>
      `#define K_API __attribute__((visibility("default")))\nK_API int a();\nnamespace detail { ${GRID}extern template struct ${marker} G<int>; }`;
    expect(await judge(header(''), '_Z1av')).toEqual(['warning detail::G<int>']);
    expect(await judge(header('K_API'), '_Z1av')).toEqual(['error detail::G<int>']);
  });

  test('a hidden class is not exported', async () => {
    const library = lib('libk.so', '_ZN1GIiE3sumEv', { _ZN1GIiE3sumEv: LOCAL });
    expect(await checkWith(notExported).names({ 'k.hpp': EXTERN }, library)).toEqual(['error G<int>']);
    expect(await names({ 'k.hpp': EXTERN }, library)).toEqual([]);
  });

  test.each([
    ['template <class T> T f(T) { return 0; } extern template int f<int>(int);', '_Z1fIiET_S0_', '_Z1fIcET_S0_'],
    ['template <class T> T f(T) { return 0; } extern template int f(int);', '_Z1fIiET_S0_', '_Z1fIcET_S0_'],
    [`${GRID}extern template int G<int>::sum();`, '_ZN1GIiE3sumEv', '_ZN1GIcE3sumEv'],
    [
      'template <class T> struct I { typedef T type; }; template <class T> void f(typename I<T>::type) {} extern template void f<int>(int);',
      '_Z1fIiEvN1IIT_E4typeE',
      '_Z1fIcEvN1IIT_E4typeE',
    ],
  ])('a function: %s', async (text, own, other) => {
    expect(await judge(text, own)).toEqual([]);
    expect(await judge(text, other)).toEqual([expect.stringMatching(/^error /)]);
  });
});

describe('a member of a template with no body in any header', () => {
  const TEMPLATE = 'template <class T> struct G { int f(); int g() { return 0; } private: int h(); };\n';

  test.each(['struct S : G<S> {};', 'struct S; typedef G<S> Grid;', 'struct S; using Grid = G<S>;'])(
    'is a warning if the library lacks the instance: %s',
    async (use) => {
      expect(await judge(TEMPLATE + use)).toEqual(['warning G<S>::f']);
      expect(await judge(TEMPLATE + use, '_ZN1GI1SE1fEv')).toEqual([]);
    },
  );

  test.each([
    '',
    'typedef G<int> Grid; template <class T> int G<T>::f() { return 0; }',
    'template <> struct G<int> { int f() { return 0; } }; typedef G<int> Grid;',
    'namespace detail { typedef G<int> Grid; }',
    'class S { typedef G<int> Grid; };',
  ])('is no fault here: %s', async (use) => expect(await judge(TEMPLATE + use)).toEqual([]));
});

test.each([
  ['struct S { inline int f(); };', ['warning S::f()']],
  ['inline int f(); inline int g() { return f(); }', ['error f()']],
  ['struct S { inline int f(); }; int S::f() { return 0; }', []],
  ['template <> struct Foreign<int> { int f(); }; inline int Foreign<int>::f() { return 0; }', []],
  ['struct S { int f(); }; inline int S::f() { return 0; }', []],
])('an inline function needs a body in some header: %s', async (text, findings) => {
  expect(await judge(text)).toEqual(findings);
});
