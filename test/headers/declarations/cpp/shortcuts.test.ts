/** What is read only on demand gives the same answers. The symbols are those that clang gives. */
import { expect, test } from 'vitest';
import { auditAgainst, faults, readCpp } from '../../../match/support.js';
import { needingSymbols } from './support.js';

test.each([
  ['struct S { int f(int); int g(); }; inline int S::f(int) { return 0; }', ['S::g()']],
  ['struct S { int f(int); int f(char); }; inline int S::f(int) { return 0; }', ['S::f(char)']],
  ['struct S { int f(A); int f(B); }; inline int S::f(A) { return 0; }', ['S::f(B)']],
  ['struct S { int f(int) { return 0; } int f(char); };', ['S::f(char)']],
  ['struct S { void (*f)(int); static void (*g)(int); void (*h(int))(int); };', ['S::g', 'S::h(int)']],
])('inline members and fields need no symbol: %s', (header, needed) => expect(needingSymbols(header)).toEqual(needed));

test('an inline member still claims its own symbol, and no other', () => {
  const { accountsFor } = auditAgainst('struct S { typedef long N; int f(N) const { return 0; } };', [
    '_ZNK1S1fEl',
    '_ZNK1S1fEi',
  ]);
  expect(['_ZNK1S1fEl', '_ZNK1S1fEi'].map(accountsFor)).toEqual([true, false]);
});

test('an inline override is virtual, and a static member static', () => {
  const { declarations } = readCpp('struct B { virtual void f(); }; struct S : B { void f() {} static void g() {} };');
  expect(declarations.map(({ cpp }) => `${cpp!.text} ${cpp!.memberKind}`)).toEqual([
    'B::f() virtual',
    'S::f() virtual',
    'S::g() static',
  ]);
});

test.each([
  ['extern "C" { typedef int (*Hook)(char); typedef void (*Twice)(Hook); } void f(Twice);', {}, '_Z1fPFvPFicEE'],
  [
    '#include <j.h>\nvoid f(j::Box::Size);',
    { 'j.h': 'namespace j { struct Base { typedef long Size; }; struct Box : Base {}; }' },
    '_Z1fl',
  ],
  ['#include <c++/chrono>\nvoid f(std::tick);', { 'c++/chrono': 'namespace std { typedef long tick; }' }, '_Z1fl'],
  [
    '#include <j.h>\nvoid f(Tick);',
    { 'j.h': '#include <c++/chrono>\ntypedef std::tick Tick;', 'c++/chrono': 'namespace std { typedef long tick; }' },
    '_Z1fl',
  ],
  [
    '#include <j.h>\nvoid f(j::Size);',
    {
      'j.h':
        'namespace j __attribute__((visibility("default"))) { inline void g() { { typedef int Size; } } typedef long Size; }',
    },
    '_Z1fl',
  ],
])('a type is known when it is asked for: %s', (header, foreign, symbol) => {
  expect(faults(header, [symbol], { foreign })).toEqual([]);
  expect(faults(header, ['_Z1fd'], { foreign })).toEqual([expect.stringContaining('signature-mismatch')]);
});

test("a long chain of another library's classes ends in an unknown type", () => {
  const chain = Array.from({ length: 3000 }, (_, at) => `struct C${at + 1} { typedef C${at}::T T; };`);
  const foreign = { 'j.h': ['struct C0 { typedef int T; };', ...chain].join('\n') };
  expect(faults('#include <j.h>\nvoid f(C3000::T);', ['_Z1fi'], { foreign })).toEqual([]);
});

test('a name keeps its place though it was an argument before', () => {
  const { declarations } = readCpp(
    '#define DECLARE(type, name) type name();\ninline void g(int, int f) { }\nDECLARE(int, f)',
  );
  expect(declarations.at(-1)!.place).toMatchObject({ line: 3, column: 14 });
});
