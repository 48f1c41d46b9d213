/** The symbols here are those that clang gives the definitions. */
import { describe, expect, test } from 'vitest';
import { auditAgainst, faults } from './support.js';

const STRING = 'NSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE';
const LIBCXX_STRING = 'NSt3__112basic_stringIcNS_11char_traitsIcEENS_9allocatorIcEEEE';
const MSVC = { triple: 'x86_64-pc-windows-msvc' };

describe('a type is known for what it is, and so differs from any other', () => {
  test.each([
    ['typedef unsigned U; using V = U; void f(const V);', '_Z1fj'],
    ['typedef int A[3]; void f(const A);', '_Z1fPKi'],
    ['typedef char *P; void f(const P *);', '_Z1fPKPc'],
    ['typedef int &R; void f(R &&);', '_Z1fRi'],
    ['const int N = 0x10; void f(int[][N]);', '_Z1fPA16_i'],
    ['struct S; void f(int (S::*)(char) const);', '_Z1fM1SKFicE'],
    ['typedef enum { A } E; void f(E);', '_Z1f1E'],
    ['namespace a { struct T; } namespace b = a; using b::T; void f(T *);', '_Z1fPN1a1TE'],
    ['struct A { enum E {}; }; struct B : A {}; void f(B::E);', '_Z1fN1A1EE'],
    ['template <class T, class U = T *, bool = true> struct V; void f(V<int> &);', '_Z1fR1VIiPiLb1EE'],
    ['template <class T> struct V { typedef const T *P; }; struct D : V<char> {}; void f(D::P);', '_Z1fPKc'],
    [
      'template <class T> struct V { typedef int I; }; template <> struct V<char> { typedef long I; }; void f(V<char>::I);',
      '_Z1fl',
    ],
    ['enum { A = 3, B, C = (B + 1) * 2 | 1 << 4 }; void f(int (&)[C - A]);', '_Z1fRA23_i'],
    ['enum class E { A, B }; template <E> struct V; void f(V<E::B> &);', '_Z1fR1VIL1E1EE'],
    [
      "template <char, int> struct V; struct S { static constexpr int N = 9 / 2; }; void f(V<'a', S::N + 1> &);",
      '_Z1fR1VILc97ELi5EE',
    ],
    ['using V = void; void f(V *);', '_Z1fPv'],
    ['template <class T, class = void> struct V; void f(V<int> &);', '_Z1fR1VIivE'],
    ['void f(std::less<> &);', '_Z1fRSt4lessIvE'],
    ['void f(std::string);', `_Z1f${STRING}`],
    ['using namespace std; void f(string);', `_Z1f${LIBCXX_STRING}`],
    ['void f(std::ostream &);', '_Z1fRSo'],
    ['void f(std::vector<size_t> &);', '_Z1fRSt6vectorImSaImEE'],
    ['void f(std::pair<int, std::pair<size_t, size_t>>);', '_Z1fSt4pairIiS_ImmEE'],
    ['void f(std::nullptr_t);', '_Z1fDn'],
    ['void f(va_list);', '_Z1fP13__va_list_tag'],
  ])('%s', (header, symbol) => {
    expect(faults(header, [symbol])).toEqual([]);
    expect(faults(header, ['_Z1fd'])).toEqual([expect.stringContaining('error signature-mismatch f(')]);
  });

  test.each([
    ['x86_64-linux-gnu', '_Z1fmm'],
    ['i686-linux-gnu', '_Z1fjy'],
    ['arm64-apple-macos', '__Z1fmy'],
    ['x86_64-w64-mingw32', '_Z1fyy'],
    ['wasm32-wasi', '_Z1fmy'],
    ['x86_64-pc-windows-msvc', '?f@@YAX_K0@Z'],
  ])('size_t and uint64_t on %s', (triple, symbol) => {
    expect(faults('void f(size_t, std::uint64_t);', [symbol], { triple })).toEqual([]);
    expect(faults('void f(size_t, std::uint8_t);', [symbol], { triple })).toHaveLength(1);
  });

  test("a using-directive's names do not hide those of the namespaces around it", () => {
    const header =
      'namespace c { struct X; } namespace a { struct X; namespace b { using namespace c; void f(X *); } }';
    expect(faults(header, ['_ZN1a1b1fEPNS_1XE'])).toEqual([]);
  });
});

test('a header does not see the names of one that merely comes before it', () => {
  const own = { 'a.hpp': 'namespace k { class File; }', 'b.hpp': 'class File; namespace k { void f(File *); }' };
  const header = '#include "a.hpp"\n#include "b.hpp"';
  expect(faults(header, ['_ZN1k1fEP4File'], { own })).toEqual([]);
  expect(faults(header, ['_ZN1k1fEPNS_4FileE'], { own })).toEqual([]);
  own['b.hpp'] = `#include "a.hpp"\n${own['b.hpp']}`;
  expect(faults('#include "b.hpp"', ['_ZN1k1fEP4File'], { own })).toEqual(['error signature-mismatch k::f(File *)']);
});

describe('types that are not known', () => {
  test('make no error by themselves', () => {
    expect(
      faults('void f(Handle); void g(decltype(1 + 1)); void h(const Text &);', ['_Z1fPv', '_Z1gi', '_Z1hRKi']),
    ).toEqual([]);
  });

  test('leave the rest of a signature to differ', () => {
    expect(faults('void f(Handle, int); void g(Handle *);', ['_Z1fPvl', '_Z1gi'])).toEqual([
      'error signature-mismatch f(Handle, int)',
      'error signature-mismatch g(Handle *)',
    ]);
  });

  test('still count: three overloads against two symbols is an error, at the one that fits worst', () => {
    expect(faults('void f(A); void f(B); void f(C);', ['_Z1fN1n1AE', '_Z1fN1n1CE'])).toEqual([
      'error missing-definition f(B)',
    ]);
  });

  test.each([
    ['iterator', 'const_iterator', 'PKi'],
    ['const_iterator', 'iterator', 'Pi'],
  ])('are told apart by their spelling: %s is missing, and not %s', (missing, _, pointer) => {
    const header = 'void f(std::vector<int>::iterator); void f(std::vector<int>::const_iterator);';
    const { findings } = auditAgainst(header, [`_Z1fN9__gnu_cxx17__normal_iteratorI${pointer}St6vectorIiSaIiEEEE`]);
    expect(findings).toMatchObject([
      {
        signature: `f(std::vector<int>::${missing})`,
        details: [expect.stringContaining('fewer symbols than overloads')],
      },
    ]);
  });

  test.each(['1u - 2', '1 << 31', 'sizeof(int)', '(char)300', '1 / 0', 'OTHER + 1'])(
    'include a constant that is not certain: %s',
    (value) => {
      expect(
        faults(`enum { A = ${value}, B }; void f(int (&)[A]), g(int (&)[B]);`, ['_Z1fRA7_i', '_Z1gRA7_i']),
      ).toEqual([]);
    },
  );

  test("are looked up in other libraries' headers when it matters", () => {
    const foreign = { 'o.h': 'typedef long Size; typedef short Small; namespace k { typedef char size_t; }' };
    const header =
      '#include <o.h>\nvoid f(Size); void f(Small); void g(Size); void h(Size); void h(long); namespace k { void i(size_t); }';
    expect(faults(header, ['_Z1fs', '_Z1gi', '_Z1hl', '_ZN1k1iEc'], { foreign })).toEqual([
      'error missing-definition f(Size)',
      'error signature-mismatch g(Size)',
    ]);
  });
});

test('a symbol that cannot be decoded may be the definition', () => {
  expect(faults('namespace k { void put(int); void get(int); }', ['_ZN1k3putE!!'])).toEqual([
    'error missing-definition k::get(int)',
  ]);
});

test('a symbol that cannot be decoded stands for no operator, and its template for no plain overload', () => {
  expect(faults('namespace k { struct S; void put(int); S operator+(S, S); }', ['_ZN1k3putIiEE!!'])).toEqual([
    'error missing-definition k::put(int)',
    'error missing-definition k::operator+(S, S)',
  ]);
});

test('a stray definition goes to the overload that it is most like', () => {
  expect(faults('void f(int, int, int); void f(const char *);', ['_Z1fPc'])).toEqual([
    'error missing-definition f(int, int, int)',
    'error signature-mismatch f(const char *)',
  ]);
});

test('any variant of a constructor will do', () => {
  expect(faults('struct S { S(); ~S(); int f(); };', ['_ZN1SC2Ev', '_ZN1SD1Ev', '_ZN1S1fEv'])).toEqual([]);
});

test('each specialization needs its own symbol', () => {
  const header = 'template <class T> void f(T); template <> void f(int); template <> void f<char>(char);';
  expect(faults(header, ['_Z1fIiEvT_', '_Z1fIlEvT_'])).toEqual(['error missing-definition f<char>(char)']);
});

test('what falls short of a proof is no error', () => {
  const header = `class S { S(); S(const S &); S &operator=(const S &); void tidy(); static const int secret = 1;
    public: virtual ~S() = 0; static const int cap = 8; K_INLINE int size(); void maybe() __attribute__((weak)); };`;
  const expected = [
    'warning missing-definition S::tidy()',
    'warning missing-definition S::~S()',
    'warning missing-definition S::size()',
  ];
  expect(faults(header, [])).toEqual(expected.toSpliced(2, 0, 'note missing-definition S::cap'));
  expect(faults(header, [], MSVC)).toEqual(expected);
});

test('a member of a private class, and a last resort for overload resolution, are only suspected', () => {
  const header =
    'class S { struct Node { void a(); struct Leaf { void b(); }; }; public: struct It { void c(); }; }; char pick(...);';
  expect(faults(header, [])).toEqual([
    'warning missing-definition S::Node::a()',
    'warning missing-definition S::Node::Leaf::b()',
    'error missing-definition S::It::c()',
    'warning missing-definition pick(...)',
  ]);
});

test('a protected copy is there to forbid, but a protected move is meant for derived classes', () => {
  expect(faults('struct S { protected: S(const S &); S &operator=(S &); S(S &&); };', [])).toEqual([
    'error missing-definition S::S(S &&)',
  ]);
});

describe('a shared library needs a private member only if users can reach it', () => {
  const needed = (header: string) => faults(header, [], { kind: 'shared' });

  test.each([
    'class S { void tidy(); void end() { tidy(); } };',
    'class S { void tidy(); void end(); }; inline void S::end() { tidy(); }',
    'class S { void tidy(); template <class T> void end(T) { tidy(); } };',
    'class S { void tidy(); template <class T> void end(T); }; template <class T> void S::end(T) { tidy(); }',
    'class S { virtual void tidy(); };',
  ])('perhaps: %s', (header) => expect(needed(header)).toEqual(['warning missing-definition S::tidy()']));

  test.each([
    'class S { void tidy(); friend struct Gate; }; struct Gate { void end(S &s) { s.tidy(); } };',
    'class S { void tidy(); template <class> friend struct G; }; template <class T> struct G { G(S s) { s.tidy(); } };',
    'class S { void tidy(); friend void operator+(S &); }; inline void operator+(S &s) { s.tidy(); }',
  ])('%s', (header) => expect(needed(header)).toEqual(['error missing-definition S::tidy()']));

  test.each([
    'class S { void tidy(); }; struct Other { void tidy() {} void end() { tidy(); } };',
    'class S { S(int); virtual void tidy(); };',
  ])('not so: %s', (header) => expect(needed(header)).toEqual([]));
});

test('an iterator says nothing of the string ABI', () => {
  expect(faults('void f(std::list<int>::iterator);', ['_Z1fSt14_List_iteratorIiE'])).toEqual([]);
});

test('a library may have both string ABIs', () => {
  expect(faults('void f(std::string);', ['_Z1fSs'])).toEqual(['error signature-mismatch f(std::string)']);
  expect(faults('void f(std::string);', ['_Z1fSs'], { defines: ['_GLIBCXX_USE_CXX11_ABI=0'] })).toEqual([]);
  expect(faults('void f(std::string);', ['_Z1fSs', `_Z1f${STRING}`])).toEqual([]);
});

test.each([
  ['_Z4openi', 'open(int)'],
  ['_ZN1k2v24opneEi', 'k::v2::opne(int)'],
])('a definition in the wrong scope or misspelt is pointed out: %s', (symbol, name) => {
  const { findings } = auditAgainst('namespace k { inline namespace v2 { void open(int); } }', [symbol]);
  expect(findings.map(({ details }) => details)).toEqual([[`k.o defines ${name}, which no header declares.`]]);
});

test('only names that someone wrote and did not declare are unaccounted for', () => {
  const declared = ['_ZN1S4tidyEv', 'count'];
  const generated = ['_ZTV1S', '_ZTI1S', '_ZThn8_N1S1fEv', '_ZGVZ1fvE1n', '_ZZ1fvE1n', '_Z1gIiEvv', '_ZN1S4Impl1fEv'];
  const leaks = ['_Z4leakv', '_ZN1S5extraEv', 'plain'];
  const all = [...declared, ...generated, ...leaks];
  const { accountsFor } = auditAgainst('class S { struct Impl; void tidy(); }; extern int count;', all);
  expect(all.filter((symbol) => !accountsFor(symbol))).toEqual(leaks);
});
