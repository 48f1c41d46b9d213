/** The symbols here are those that g++ and clang give the definitions. */
import { describe, expect, test } from 'vitest';
import { auditAgainst, faults } from './support.js';

const messages = (header: string, symbol: string) =>
  auditAgainst(header, [symbol]).findings.map(({ message }) => message);

describe('ABI tags', () => {
  test.each([
    ['[[gnu::abi_tag("v2")]] int f();', '_Z1fB2v2v', '_Z1fv'],
    ['struct __attribute__((abi_tag("v2"))) S { int f(); };', '_ZN1SB2v21fEv', '_ZN1S1fEv'],
    ['struct [[gnu::abi_tag("v2")]] S; int f(S *);', '_Z1fP1SB2v2', '_Z1fP1S'],
    ['struct [[gnu::abi_tag("v2")]] S {}; S f();', '_Z1fB2v2v', '_Z1fv'],
  ])('the header has one: %s', (header, tagged, plain) => {
    expect(faults(header, [tagged])).toEqual([]);
    expect(faults(header, [tagged, plain])).toEqual([]);
    expect(messages(header, plain)).toEqual([expect.stringContaining('defines it without the ABI tag [abi:v2]')]);
  });

  test.each([
    ['int f();', '_Z1fB2v2v', 'v2'],
    ['std::string_view f();', '_Z1fB5cxx11v', 'cxx11'],
  ])('only the library has one: %s', (header, symbol, tag) => {
    expect(messages(header, symbol)).toEqual([`f() is declared, but k.o defines it with the ABI tag [abi:${tag}]`]);
  });

  test.each([
    ['std::vector<std::string> f();', '_Z1fB5cxx11v'],
    ['std::filesystem::path f();', '_Z1fB5cxx11v'],
    ['Unknown f();', '_Z1fB5cxx11v'],
    ['inline namespace n [[gnu::abi_tag]] { struct S {}; } S f();', '_Z1fB1nv'],
    ['template <class> struct [[gnu::abi_tag("v2")]] S {}; S<int> f();', '_Z1fB2v2v'],
  ])('the result may bring one: %s', (header, symbol) => expect(faults(header, [symbol])).toEqual([]));
});

describe('what is read rightly', () => {
  test.each([
    [
      'template <class T> constexpr int kind() { return 1; } template <class T, int = kind<T>()> struct C; template <> struct C<int> { void f(); };',
      '_ZN1CIiLi1EE1fEv',
    ],
    ['struct Text; void f(Text *text...);', '_Z1fP4Textz'],
    ['struct Text; void f(Text...);', '_Z1f4Textz'],
  ])('%s', (header, symbol) => {
    expect(faults(header, [symbol])).toEqual([]);
    expect(faults(header, [])).toHaveLength(1);
  });

  test('a member that is defined with parentheses needs no symbol', () => {
    const header = 'enum class E { a }; struct S { constexpr S(E) {} static const S a; };';
    expect(faults(`${header} inline constexpr S S::a(E::a);`, [])).toEqual([]);
    expect(faults(header, [])).toHaveLength(1);
  });

  test("a class is not another header's typedef of its name", () => {
    const own = {
      'a.hpp': 'struct Array {}; typedef Array Pool;',
      'b.hpp': 'struct Pool { void f(); };',
      'c.hpp': '#include "a.hpp"\nvoid g(Pool *);',
    };
    const header = '#include "a.hpp"\n#include "b.hpp"\n#include "c.hpp"';
    expect(faults(header, ['_ZN4Pool1fEv', '_Z1gP5Array'], { own })).toEqual([]);
  });

  test("a constexpr member is const in Microsoft's symbol", () => {
    const { accountsFor } = auditAgainst('struct S { static constexpr int n = 1; };', ['?n@S@@2HB'], {
      triple: 'x86_64-pc-windows-msvc',
    });
    expect(accountsFor('?n@S@@2HB')).toBe(true);
  });
});
