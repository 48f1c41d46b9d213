import { describe, expect, test } from 'vitest';
import { header } from './support.js';

describe('the examples of C17 6.10.3.5 and C23 6.10.5.1', () => {
  test('rescanning, and names that are painted', () => {
    const { text, messages } = header([
      '#define x 2',
      '#define f(a) f(x * (a))',
      '#define g f',
      '#define z z[0]',
      '#define h g(~',
      '#define m(a) a(w)',
      '#define w 0,1',
      '#define t(a) a',
      'f(y+1) + f(f(z)) % t(t(g)(0) + t)(1);',
      'g(x+(3,4)-w) | h 5) & m(f)^m(m);',
    ]);
    expect(messages).toEqual([]);
    expect(text.replaceAll(' ', '')).toBe(
      'f(2*(y+1))+f(2*(f(2*(z[0]))))%f(2*(0))+t(1);f(2*(2+(3,4)-0,1))|f(2*(~5))&f(2*(0,1))^m(0,1);',
    );
  });

  test('placemarkers', () => {
    const uses = 't(1,2,3), t(,4,5), t(6,,7), t(8,9,), t(10,,), t(,11,), t(,,12), t(,,)';
    expect(header(['#define t(x,y,z) x ## y ## z', uses]).text).toBe('123 , 45 , 67 , 89 , 10 , 11 , 12 ,');
  });

  test('stringizing', () => {
    const { text } = header(['#define str(s) # s', String.raw`str(strncmp("abc\0d", '\4') /* c */  == 0) str()`]);
    expect(text).toBe(String.raw`"strncmp(\"abc\\0d\", '\\4') == 0" ""`);
  });

  test('a ## that is made by pasting is no operator', () => {
    const lines = ['#define hash_hash # ## #', '#define mkstr(a) # a', '#define between(a) mkstr(a)'];
    expect(header([...lines, '#define join(c, d) between(c hash_hash d)', 'join(x, y)']).text).toBe('"x ## y"');
  });

  test('__VA_OPT__', () => {
    const lines = [
      '#define F(...) f(0 __VA_OPT__(,) __VA_ARGS__)',
      '#define EMP',
      '#define H(X, ...) #__VA_OPT__(X##X X##X)',
    ];
    expect(header([...lines, 'F(a,b) F() F(EMP) H(, 0)']).text).toBe('f ( 0 , a , b ) f ( 0 ) f ( 0 ) ""');
  });
});

test.each([
  [
    'comma elision',
    ['#define L(f, ...) log(f, ## __VA_ARGS__)', 'L(a) L(a, b) L(a,)'],
    'log ( a ) log ( a , b ) log ( a , )',
  ],
  ['a named variable parameter', ['#define L(rest...) [rest]', 'L(a, b)'], '[ a , b ]'],
  ['a function-like name with no call', ['#define f(x) x', 'int (f)(int), f;'], 'int ( f ) ( int ) , f ;'],
  ['a space before the parenthesis', ['#define f (x) x', 'f'], '( x ) x'],
  ['a call over several lines', ['#define f(x) <x>', 'f // why', '(', 'a)'], '< a >'],
  ['directives among arguments', ['#define f(x) <x>', 'f(', '#ifdef A', 'a', '#else', 'b', '#endif', ')'], '< b >'],
  ['#undef', ['#define A 1', 'A', '#undef A', 'A'], '1 A'],
  ['splices, even inside a name', ['#def\\', 'ine A k_\\ ', 'open', 'A'], 'k_open'],
  ['a spliced line comment', ['// \\', 'hidden', 'seen'], 'seen'],
  ['comments around a directive', ['/* a */ # /* b */ define /* c', '*/ A /* d', '*/ 1', 'A'], '1'],
  ['digraphs', ['%:define C(a, b) a %:%: b', 'C(x, y) <: :> <% %>'], 'xy [ ] { }'],
  ['numbers', ['#define x 1', '1e+x 0x1p-3f .5.x a...b'], '1e+x 0x1p-3f .5.x a ... b'],
  ['literals', ['#define L 1', String.raw`L"a\"/*" L'\'' u8"x" L`], String.raw`L"a\"/*" L'\'' u8"x" 1`],
  ['raw strings', ['R"x(', '#error )"', ')x" a'], 'R"x(\n#error )"\n)x" a'],
  ['__COUNTER__', ['#define TWICE(x) x x', 'TWICE(__COUNTER__) __COUNTER__'], '0 0 1'],
  ['#line', ['__LINE__ __FILE__', '#line 70 "a.y"', '__LINE__ __FILE__'], '1 "k.h" 70 "a.y"'],
  ['push_macro', ['#define A 1', '#pragma push_macro("A")', '#undef A', 'A', '_Pragma("pop_macro(\\"A\\")") A'], 'A 1'],
  ['a name beyond ASCII', ['#define café 1', 'café k$1 \\u00e9a'], '1 k$1 \\u00e9a'],
])('%s', (_, lines, expected) => {
  expect(header(lines)).toMatchObject({ text: expected, messages: [] });
});

test('C++ has tokens that C lacks', () => {
  const { text } = header('1\'000 a->*b a<=>b v<::k> "s"_name', { language: 'c++' });
  expect(text).toBe('1\'000 a ->* b a <=> b v < :: k > "s"_name');
});

test('each pragma is one token, however it is written', () => {
  const lines = [
    '#pragma weak  a /* why */',
    '#define P(x) _Pragma(#x)',
    'P(GCC visibility push("x"))',
    '__pragma(pack(1))',
  ];
  const { unit } = header(lines, { target: 'x86_64-pc-windows-msvc' });
  expect(unit.tokens.map(({ kind, text }) => `${kind}: ${text}`)).toEqual([
    'pragma: weak a',
    'pragma: GCC visibility push("x")',
    'pragma: pack(1)',
  ]);
});

test('-D and -U', () => {
  const options = { defines: ['A', 'B=x=y', 'C(v)=<v>', 'D=', 'E=1\\', 'F=2', 'G'], undefines: ['G', 'linux'] };
  expect(header('A B C(1) D E F G linux', options).text).toBe('1 x = y < 1 > 1 2 G linux');
  expect(() => header('', { defines: ['=1'] })).toThrow('-D =1: expected the name of a macro');
});

test('every fault is reported, and reading goes on', () => {
  const { text, messages } = header([
    '#define two(a, b) a b',
    '#define bad(a, a) a',
    'two(1) bad',
    '#frobnicate',
    '#define 3',
    '#include',
    '#endif',
    'int k_last;',
    '#if 1',
    'two(',
  ]);
  expect(text).toBe('two bad int k_last ; two');
  expect(messages).toEqual([
    'k.h:3: macro two takes 2 arguments, not 1',
    'k.h:3: macro bad cannot be expanded: its parameter list is malformed',
    'k.h:4: #frobnicate is not a directive that is understood',
    'k.h:5: #define needs the name of a macro',
    'k.h:6: #include needs "FILE" or <FILE>',
    'k.h:7: #endif has no #if',
    'k.h:10: the arguments of macro two are never closed',
    'k.h:9: #if has no #endif',
  ]);
});
