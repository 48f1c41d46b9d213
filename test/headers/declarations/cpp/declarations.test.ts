import { describe, expect, test } from 'vitest';
import { needingSymbols, readCpp } from './support.js';

describe('what needs a symbol', () => {
  test.each([
    ['int f(int), g(void);', ['f(int)', 'g()']],
    ['namespace a::inline b { namespace c { extern int v; } }', ['a::b::c::v']],
    [
      'struct S { S(); explicit S(int = 0) noexcept(true); virtual ~S() throw(); };',
      ['S::S()', 'S::S(int)', 'S::~S()'],
    ],
    [
      'struct S { int f() const &; int f() volatile &&; auto g() -> S *; };',
      ['S::f() const &', 'S::f() volatile &&', 'S::g()'],
    ],
    ['struct S { static int n, m[2]; int field, bits : 3; void (*hook)(int); };', ['S::n', 'S::m']],
    ['struct S { struct T { void f(); }; struct U; }; struct S::U { void g(); };', ['S::T::f()', 'S::U::g()']],
    ['namespace k { class S { friend void swap(S &, S &); friend class T; friend U; }; }', ['k::swap(S &, S &)']],
    ['typedef struct { void f(); } S; struct { void g(); } extern s;', ['S::f()', 's']],
    ['typedef void Handler(int); Handler a; extern Handler *b;', ['a(int)', 'b']],
    ['void (*signal(int, void (*)(int)))(int); int (max)(int);', ['signal(int, void (*)(int))', 'max(int)']],
    [
      'void f(int a = g(1, 2), Map<int, int> b = Map<int, int>(), bool c = 1 < 2, S d = {1, 2});',
      ['f(int, Map<int, int>, bool, S)'],
    ],
    ['void f(long unsigned const int, const char *...);', ['f(const unsigned long, const char *, ...)']],
    ['template <class T> void f(T); template <> void f<int>(int);', ['f<int>(int)']],
    ['template <class> struct S { void f(); }; template <> struct S<int> { void g(); };', ['S<int>::g()']],
    ['template <class> struct S { void f(); }; template <> void S<int>::f();', ['S<int>::f()']],
    ['void f(Id (&ids)[3]); void g(int (&n)[3]);', ['f(Id (&)[3])', 'g(int (&)[3])']],
    ['extern Id (max)(Id *a, int); Id *(min)(Id (less)(int));', ['max(Id *, int)', 'min(Id (int))']],
    ['struct S { Id (get)() const; }; inline Id (S::get)() const {}', []],
    ['struct S { friend constexpr k::Id(::operator""_id)(const char *); };', []],
    ['struct S { virtual ~S() = 0; };', ['S::~S()']],
  ])('%s', (text, expected) => expect(needingSymbols(text)).toEqual(expected));

  test('operators and conversions', () => {
    const operators = ['()', '[]', '>>', '<', '=', '->*', ',', ' new[]', ' delete', ' and'];
    const members = operators.map((name) => `int operator${name}(int);`).join(' ');
    expect(
      needingSymbols(
        `struct S { ${members} operator const char *() const; operator a::B<int>(); }; int operator""_km(char);`,
      ),
    ).toEqual([
      ...operators.map((name) => `S::operator${name.replace(' and', '&&')}(int)`),
      'S::operator const char *() const',
      'S::operator a::B<int>()',
      'operator"" _km(char)',
    ]);
  });

  test('C linkage covers functions and variables, and not members', () => {
    const text = `namespace k { extern "C" { int f(); struct S { void m(); }; extern "C++" int g(); } extern "C" int v; int f(); }`;
    expect(needingSymbols(text)).toEqual(['C f', 'k::S::m()', 'k::g()', 'C v']);
  });
});

describe('what needs none', () => {
  test.each([
    'inline int f(); int f() { return 0; } constexpr int g() { return 0; } static int h(); int h(); const int n = 1; inline int v;',
    'namespace { int f(); struct S { void g(); }; }',
    'struct S { S() = default; S(S &&) = delete; virtual void f() = 0; static constexpr int n = 1; static inline int m; };',
    'struct S { S() : a{1}, b(2), c<int>{} {} void f() try {} catch (...) {} friend void g(S) {} int a = h(1); };',
    'struct S { typedef int I; S(); ~S(); operator I(); void f(int); }; inline S::S() {} inline S::~S() = default; inline S::operator int() {} inline void S::f(const I n) {}',
    'struct S; namespace std { template <> struct hash<S> { int operator()(S); }; } inline int std::hash<S>::operator()(S) {}',
    'typedef struct Tag S; struct Tag { void f(); virtual void g() = NULL; }; inline void S::f() {}',
    'namespace k { int f(int); } inline int k::f(int) {} int g(); inline int g() {}',
    'namespace k { inline namespace v1 { int f(int); } } inline int k::f(int) {}',
    'struct S { void f(a::Size); }; inline void S::f(b::Size) {}',
    'template <class T, bool = (1 > 2), class = V<W<T>>> struct S { void f(); }; template <class T> void S<T>::f() {}',
    'struct S { template <class T> S(T); template <class T> friend void f(T); friend void g<>(S); friend void T::h(); };',
    'template <class T> requires requires(T t) { t.x; } void f(T); void g(auto x); extern template class V<int>;',
    'template <class T> struct S {}; S(const char *) -> S<int>; static_assert(sizeof(int) > 1, "");',
    'enum Level { LOW }; struct S; const S a(LOW); const S b("x"); const S c{1}; const S d(a.x + b, c);',
  ])('%s', (text) => expect(needingSymbols(text)).toEqual([]));

  test('a definition that is not inline is told apart', () => {
    const { declarations } = readCpp(
      'struct S { void f(); static int n; }; void S::f() {} int S::n; int v; int g() {}',
    );
    expect(declarations.map(({ name, form }) => `${name} ${form}`)).toEqual(
      ['S::f', 'S::n', 'v', 'g'].map((name) => `${name} defined`),
    );
  });
});

test('a declaration is placed at its name, or at the macro call that made it', () => {
  const { declarations } = readCpp(
    '#define GET(x) int get_##x();\nstruct Job {\n  ~Job();\n  int\n  operator+(int);\n  GET(id)\n};',
  );
  expect(declarations.map(({ place }) => `${place.line}:${place.column}`)).toEqual(['3:3', '5:3', '6:3']);
});

test('members have the access of their section and the export attributes of their class', () => {
  const { declarations } = readCpp(
    '#define API __declspec(dllimport)\nclass API S { void a(); public: void b(); protected: struct T { void c(); }; void d(); };',
  );
  expect(declarations.map(({ cpp, exportMacro }) => [cpp.access, exportMacro])).toEqual([
    ['private', 'API'],
    ['public', 'API'],
    ['public', undefined],
    ['protected', 'API'],
  ]);
});

test('the arguments of a stdcall function are counted where that convention exists', () => {
  const text = 'typedef double Real; extern "C" void __stdcall f(char, Real, int &);';
  expect(readCpp(text, { triple: 'i686-pc-windows-msvc' }).declarations[0].argumentBytes).toBe(16);
  expect(readCpp(text, { triple: 'x86_64-pc-windows-msvc' }).declarations[0].callingConvention).toBeUndefined();
});

describe('macros that a missing include leaves behind', () => {
  test.each([
    ['class K_API S K_FINAL : public B { public: void f(); };', ['S::f()']],
    ['class K_API URL { public: URL(int); K_API explicit URL(); };', ['URL::URL(int)', 'URL::URL()']],
    ['class K_DEPRECATED("old") K_API S { public: K_API ~S(); };', ['S::~S()']],
    ['class K_API S; class k_export S { public: void f(S); };', ['S::f(S)']],
    ['K_API int f(); K_API Id g(); K_API const ns::Id *h(); MagickImport void i();', ['f()', 'g()', 'h()', 'i()']],
    ['int K_CALL f(); K_API HANDLE WINAPI MD5(DWORD n);', ['f()', 'MD5(DWORD)']],
    ['K_DEPRECATED("old") void f(); K_SINCE(V2) void g(); K_API(int) h(char);', ['f()', 'g()', 'h(char)']],
    ['struct S { void f() const K_NOEXCEPT; void g(int) K_LOCKS(mu) K_OVERRIDE; };', ['S::f() const', 'S::g(int)']],
    ['void f(K_IN const char *s, K_OUT Id *id, void (K_CALL *done)(int));', ['f(const char *, Id *, void (*)(int))']],
    ['class S { Q_OBJECT public slots: void f(); signals: void g(); };', ['S::f()', 'S::g()']],
    ['extern K_API status (K_CALL *hook)(int, void *); extern K_API status (*other)(int);', ['hook', 'other']],
    ['K_API extern int a; extern K_API int b K_UNUSED;', ['a', 'b']],
  ])('%s', (text, expected) => expect(needingSymbols(text)).toEqual(expected));
});

describe('what cannot be read', () => {
  test.each(['int ? bad();', 'int bad(int;', 'int bad(int]);', 'K_NO_COPY(S);', 'int bad<(int);'])(
    '%s costs only itself',
    (bad) => {
      const { declarations, problems } = readCpp(`struct S {\nvoid a();\n${bad}\nvoid b(); };\nvoid c();`);
      expect(declarations.map(({ name }) => name)).toEqual(['S::a', 'S::b', 'c']);
      expect(problems.map(({ cause, place }) => [cause, place.line])).toEqual([['not-understood', 3]]);
    },
  );

  test('a body is never looked into', () => {
    expect(needingSymbols('inline void f() { ? ) @ for (;;) {} } void g();')).toEqual(['g()']);
  });
});
