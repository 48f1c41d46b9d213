/** The symbols here are those that clang gives the definitions. */
import { describe, expect, test } from 'vitest';
import { missingDefinition } from '../../src/rules/missing-definition.js';
import { checkWith, lib } from '../support/check-records.js';

const { names, words } = checkWith(missingDefinition);
const MARKED = '#define K_API __attribute__((visibility("default")))\nK_API int a(); K_API int b();\n';
const HIDDEN = '__attribute__((visibility("hidden")))';

const judge = (text: string, symbols = '', others = {}) =>
  names({ 'k/k.hpp': MARKED + text, ...others }, lib('libk.so', `_Z1av _Z1bv ${symbols}`.trim()));

describe('internal and unmarked', () => {
  test.each([
    ['namespace detail { int f(); }', 'warning detail::f()'],
    ['namespace k { namespace text_internal { struct S { void f(); }; } }', 'warning k::text_internal::S::f()'],
    ['namespace KPrivate { int f(); }', 'warning KPrivate::f()'],
    ['int _f();', 'warning _f()'],
    ['namespace detail { struct S; }\nvoid operator<<(detail::S &, int);', 'warning operator<<(detail::S &, int)'],
    ['namespace detail {\nK_API int f(); }', 'error detail::f()'],
    ['namespace detailed { int f(); }', 'error detailed::f()'],
    ['int f();', 'error f()'],
    ['namespace detail { struct B { void f(); }; } struct S : detail::B {};', 'error detail::B::f()'],
    ['namespace detail { struct B { void f(); }; } class S : detail::B {};', 'warning detail::B::f()'],
  ])('%s', async (text, finding) => expect(await judge(text)).toEqual([finding]));

  test('a folder counts only below the one that holds all the headers', async () => {
    expect(await judge('', '', { 'k/impl/f.hpp': 'int f();' })).toEqual(['warning f()']);
    const headers = { 'impl/k.hpp': MARKED, 'impl/f.hpp': 'int f();' };
    expect(await names(headers, lib('libk.so', '_Z1av _Z1bv'))).toEqual(['error f()']);
  });

  test('a library that marks nothing has nothing unmarked', async () => {
    const header = { 'k.hpp': 'int a(); namespace detail { int f(); }' };
    expect(await names(header, lib('libk.so', '_Z1av'))).toEqual(['error detail::f()']);
  });

  test('it says why, and folds with its like', async () => {
    expect(await words({ 'k.hpp': `${MARKED}namespace detail { int f(); }` }, lib('libk.so', '_Z1av _Z1bv'))).toEqual([
      'warning: detail::f() is declared, but libk.so does not export it',
      "It lacks K_API and is in detail, so it seems to be for the library's own use.",
      'help: Move it to a header that is not installed, or export it if users are meant to call it.',
      'group: internal names without K_API are declared, but libk.so does not export them',
      'at: k.hpp:3',
    ]);
  });
});

describe('inline code that users reach makes it an error again', () => {
  const DETAIL = 'namespace k { namespace detail { int f(int); struct Q { void push(); }; }\n';
  const errors = async (text: string) => (await judge(`${DETAIL}${text}\n}`)).filter((each) => /^error/.test(each));

  test.each([
    'inline int g() { return detail::f(1); }',
    'template <class T> struct V { int g() { return k::detail::f(1); } };',
    'template <class T> struct V { int g(); }; template <class T> int V<T>::g() { return detail::f(1); }',
    'using namespace detail; inline int g() { return f(1); }',
    'inline void g(int = detail::f(1)) {}',
    'inline auto g() { return &detail::f; }',
    'namespace detail { inline int h() { return f(1); } } inline int g() { return detail::h(); }',
    '#define K_G(x) ::k::detail::f(x)',
  ])('%s', async (text) => expect(await errors(text)).toEqual(['error k::detail::f(int)']));

  test.each([
    'inline void g(detail::Q &q) { q.push(); }',
    'inline void g() { detail::Q().push(); }',
    'class S { std::unique_ptr<detail::Q> q; public: void g() { q->push(); } };',
    'class S { detail::Q &q() { return *p; } detail::Q *p; public: void g() { q().push(); } };',
    'class S : detail::Q { public: void g() { push(); } };',
  ])('%s', async (text) => expect(await errors(text)).toEqual(['error k::detail::Q::push()']));

  test.each([
    'namespace detail { inline int h() { return f(1); } }',
    'namespace detail { inline int h(); inline int i() { return h(); } inline int h() { return i() + f(1); } }',
    'class S { int g() { return detail::f(1); } };',
    'class S { int g(); }; inline int S::g() { return detail::f(1); }',
    'inline int f(int) { return 0; } inline int g() { return f(1); }',
    'using namespace detail; inline int g(int f) { return f; }',
    'namespace detail { inline int f(long) { return 0; } } inline int g() { return detail::f(1L); }',
    'namespace detail { template <class T> int f(T); } inline int g() { return detail::f(1L); }',
    'inline void g(std::stack<int> &q) { q.push(); }',
    'inline int g() { return sizeof(detail::f(1)); }',
    '#if 0\n#define K_G(x) detail::f(x)\n#endif',
  ])('but not %s', async (text) => expect(await errors(text)).toEqual([]));

  test('in C as in C++', async () => {
    const judgeC = (text: string) => names(`int a(void); ${HIDDEN} int f(void);\n${text}`, lib('libk.so', 'a'));
    expect(await judgeC('')).toEqual(['warning f']);
    expect(await judgeC('static inline int g(void) { return f(); }')).toEqual(['error f']);
    expect(await judgeC('static inline int g(struct s *s) { return s->f(); }')).toEqual(['warning f']);
    expect(await judgeC('#define K_G() f()')).toEqual(['error f']);
    expect(await judgeC('#define K_G() sizeof(f())')).toEqual(['warning f']);
  });

  test('the finding names the caller', async () => {
    const header = { 'k.hpp': 'class S { long find(); public:\ntemplate <class T> T get() { return find(); } };' };
    expect(await words(header, lib('libk.a', 'x'))).toContain('Users compile S::get (k.hpp:2), which uses it.');
  });
});

test.each([
  ['class S { void f(); public: void g() { this->f(); } };', ['error S::f()']],
  ['class S { void f(); friend void g(S &s) { s.f(); } };', ['error S::f()']],
  ['class S { static int n; public: int g() { return n; } };', ['error S::n']],
  ['class S { S(int, int); public: static S make() { return S(1, 2); } };', ['error S::S(int, int)']],
  ['class S { void f(); void f(int); public: void g() { f(); } };', ['error S::f()', 'warning S::f(int)']],
  ['class S { void f(); public: template <class T> void g(T t) { t.f(); } };', ['warning S::f()']],
  ['class S { virtual void f(); public: void g() { f(); } };', ['warning S::f()']],
  ['class S { struct P { void f(); }; };', ['warning S::P::f()']],
  ['class S { struct P { void f(); }; typedef P *Q; };', ['warning S::P::f()']],
  ['class S { struct P { void f(); }; public: typedef std::vector<P> Ps; };', ['error S::P::f()']],
  ['class S { struct P { void f(); }; public: P at() { return {}; } };', ['error S::P::f()']],
])('private: %s', async (text, findings) => expect(await judge(text)).toEqual(findings));

test.each([
  ['char f(int); enum { N = sizeof(f(1)) };', 'warning f(int)'],
  ['char f(int); template <class T> using R = decltype(f(T()));', 'warning f(int)'],
  ['struct S { void f(); }; template <class T> enum { N = sizeof(has(&T::f)) };', 'warning S::f()'],
  ['char f(int); inline auto g() -> decltype(f(1)) { return f(1); }', 'error f(int)'],
  ['void f(); template <class T> auto g(T t) -> decltype(f(t)) { f(t); }', 'warning f()'],
  ['char f(int); using Callback = decltype(&f);', 'error f(int)'],
  ['char f(int); // Use sizeof(f(1)).', 'error f(int)'],
  ['struct S { void f(); }; template <class T> using R = decltype(T().f());', 'error S::f()'],
  ['char a(int); enum { N = sizeof(a(1)) };', 'error a(int)'],
])('named only in sizeof or decltype: %s', async (text, finding) => expect(await judge(text)).toEqual([finding]));

test.each([
  ['struct S { static void g() {} protected: S(); };', '', 'warning S::S()'],
  ['struct S final { protected: void operator delete(void *); };', '', 'warning S::operator delete(void *)'],
  ['struct S { void g() {} protected: S(); };', '', 'error S::S()'],
  ['struct S { protected: S(); ~S(); };', '_ZN1SD2Ev', 'error S::S()'],
  ['struct S { protected: S(); }; struct T : S {};', '', 'error S::S()'],
  ['struct S final { protected: void f(); };', '', 'error S::f()'],
])('protected to forbid: %s', async (text, symbols, finding) => expect(await judge(text, symbols)).toEqual([finding]));

test.each([
  ['class S { friend void f(int); };', 'warning f(int)'],
  ['class T; class S { friend void f(T &); };', 'warning f(T &)'],
  ['class S { friend void f(int); }; void f(int);', 'error f(int)'],
  ['void f(int); class S { friend void f(int); };', 'error f(int)'],
  ['class S { friend void f(const S *); };', 'error f(const S *)'],
  ['class S { enum E {}; friend void f(E); };', 'error f(E)'],
  ['class T; class S { friend void f(T &); }; class T : public S {};', 'error f(T &)'],
  ['class T; class S { friend void f(T &); }; class T { friend void f(T &); };', 'error f(T &)'],
])('a friend that no lookup can find: %s', async (text, finding) => expect(await judge(text)).toEqual([finding]));

describe('assertions', () => {
  test.each([
    ['extern char f[sizeof(int) == 4 ? 1 : -1];', 'warning'],
    ['extern void f(int a[(sizeof(long) > 2) ? 1 : -1]);', 'warning'],
    ['#define ASSERT(e) extern int f[1 - 2 * !(e)];\nASSERT(1)\nint g[2];', 'warning'],
    ['#define SIZE(e) ((e) ? 1 : 0)\n#define ASSERT(e) extern int f[SIZE(e)]\nASSERT(\n1);', 'warning'],
    ['extern char f[sizeof(int) >= 2];', 'warning'],
    ['extern char f[N - 1];', 'error'],
    ['extern char f[1 << 4];', 'error'],
    ['extern char f[sizeof(long) > 4 ? 64 : 32];', 'error'],
    ['extern char f[]; typedef char check[1 ? 1 : -1];', 'error'],
  ])('%s', async (text, severity) => expect(await names(text, lib('libk.a', 'x'))).toEqual([`${severity} f`]));
});

describe('served by a macro', () => {
  test.each([
    ['#define f(x) ((x) + 1)', 'warning'],
    ['#define f(x) f_fast(x)', 'warning'],
    ['#include "more.h"', 'warning'],
    ['#define f(x) ((x) ? f(x) : 0)', 'error'],
    ['#define SLOW(x) (f)(x)\n#define f(x) SLOW(x)', 'error'],
    ['static inline int g(void) { return f(1); }\n#define f(x) 0', 'error'],
  ])('%s', async (macro, severity) => {
    const headers = { 'k.h': `int f(int);\n${macro}`, ...(macro.includes('more.h') && { 'more.h': '#define f(x) 0' }) };
    expect(await names(headers, lib('libk.a', 'x'))).toEqual([`${severity} f`]);
  });

  test('whose text would outgrow any string', async () => {
    const header = `int f(int);\n#define B ${'x'.repeat(600_000)}\n#define f(a) ${'B '.repeat(1900)}`;
    expect(await names({ 'k.h': header }, lib('libk.a', 'x'))).toEqual(['warning f']);
  });

  test('in a header that its users do not include, serves nobody', async () => {
    expect(await names({ 'k.h': 'int f(int);', 'z.h': '#define f(x) 0' }, lib('libk.a', 'x'))).toEqual(['error f']);
  });
});

test('a second export macro that exports nothing in this build marks what only tests use', async () => {
  const header = '#define K_TEST_API\nK_TEST_API int f();\nK_TEST_API int g();';
  expect(await judge(header)).toEqual(['warning f()', 'warning g()']);
  expect(await judge(header, '_Z1gv')).toEqual(['error f()']);
  // Where the usual macro is empty too, this may be the macro of a library that was left out.
  const empty = { 'k.hpp': `#define K_API\nK_API int a();\n${header}` };
  expect(await names(empty, lib('libk.so', '_Z1av'))).toEqual(['error f()', 'error g()']);
});

test('a second export macro is known by the headers that it shares with working declarations', async () => {
  const macros = '#define K_API\n#define K_TEST_API\n';
  const headers = {
    'a.hpp': `${macros}K_API int a();\nK_TEST_API int f();`,
    'b.hpp': `${macros}K_API int b();\nK_TEST_API int g();`,
  };
  expect(await names(headers, lib('libk.so', '_Z1av _Z1bv'))).toEqual(['warning f()', 'warning g()']);
  expect(await names(headers, lib('libk.a', '_Z1av _Z1bv'))).toEqual(['error f()', 'error g()']);
});

test.each([
  ['__attribute__((unavailable))', 'warning f()'],
  ['= delete', 'warning f()'],
  ['__attribute__((deprecated))', 'error f()'],
])('a macro that is %s for other compilers', async (body, finding) => {
  expect(await judge(`#ifdef K_OTHER\n#define K_NO ${body}\n#else\n#define K_NO\n#endif\nint f()\n  K_NO;`)).toEqual([
    finding,
  ]);
});

describe('a function that a _Generic names', () => {
  const select = (associations: string) => `#define k_put(x) _Generic((x), \\\n  ${associations})(x)`;
  const FORBIDDING = select('int: k_int, default: k_no');

  test.each([
    [FORBIDDING, 'warning'],
    [select('default : (k_no), int: k_int'), 'warning'],
    [select('char: k_no, default: k_int'), 'error'],
    [select('char: k_no, default: k_no'), 'error'],
    [`${FORBIDDING}\n#define k_fail() k_no()`, 'error'],
    [`${FORBIDDING}\nstatic inline void k_fail(void) { k_no(); }`, 'error'],
    ['#define k_put(x) switch (_Generic((x), int: 1)) { default: k_no(); }', 'error'],
  ])('%s', async (text, severity) => {
    const header = { 'k.h': `void k_int(int);\nvoid k_no(void);\n${text}` };
    expect(await names(header, lib('libk.so', 'k_int'))).toEqual([`${severity} k_no`]);
  });
});
