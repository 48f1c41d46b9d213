import { describe, expect, test } from 'vitest';
import { preprocess } from '../preprocess/support.js';

const guarded = (guard: string, ...lines: string[]) => [`#ifndef ${guard}`, `#define ${guard}`, ...lines, '#endif'];

describe('finding headers', () => {
  const files = {
    'include/k.h': 'int k;',
    'include/k/a.h': 'int a;',
    'include/k/internal/b.h': 'int b;',
    'include/k/notes.txt': 'text',
    'include/k/part.inl': 'int part;',
    'docs/readme.md': '',
  };

  test('a folder gives its headers and nothing else', () => {
    expect(preprocess(files, ['include']).text).toBe('int k ; int a ; int b ;');
  });

  test('a file with no extension is a header if it starts like one, and does more than forward', () => {
    const files = {
      'k/all': ['// The umbrella.', '#define API extern', '#include "a.h"'],
      'k/a.h': 'API int a;',
      'k/A': '#include "a.h"',
      'k/Makefile': ['# include the rules', 'all: a.h'],
    };
    const { text, languages } = preprocess(files, ['k']);
    expect([text, Object.keys(languages)]).toEqual(['extern int a ;', ['k/all', 'k/a.h']]);
  });

  test('a header is read once, under the path that the user gave', () => {
    const { text, files: read } = preprocess(files, ['./include/k.h', 'include/../include/k.h']);
    expect([text, read.map(({ path }) => path)]).toEqual(['int k ;', ['./include/k.h']]);
  });

  test.each(['internal', 'b.h', 'k/internal/*.h', '**/internal/**', './include/k/internal/'])(
    '--exclude %s',
    (glob) => {
      expect(preprocess(files, ['include'], { exclude: [glob] }).text).toBe('int k ; int a ;');
    },
  );

  test('an excluded header still gives its macros', () => {
    const files = { 'k/a.h': ['#include "b.h"', 'int B;'], 'k/b.h': ['#define B b', 'int excluded;'] };
    expect(preprocess(files, ['k'], { exclude: ['b.h'] }).text).toBe('int b ;');
  });

  test('nothing to read is refused', () => {
    expect(() => preprocess(files, ['docs'])).toThrow('docs: holds no headers');
    expect(() => preprocess(files, ['absent.h'])).toThrow('absent.h: no such file or folder');
    expect(() => preprocess(files, ['include'], { exclude: ['*.h'] })).toThrow('include: every header is excluded');
    expect(() => preprocess(files, [])).toThrow('no headers were given');
  });
});

describe('order', () => {
  test('an umbrella comes before its parts, however they are given', () => {
    const files = { 'a.h': 'API int a;', 'z.h': ['#define API extern', '#include "a.h"', '#undef API'] };
    expect(preprocess(files, ['a.h', 'z.h'])).toMatchObject({ text: 'extern int a ;', messages: [] });
  });

  test('a header comes after the one whose macro it uses', () => {
    const files = { 'k/a.h': 'K_API(int) a(void);', 'k/z.h': '#define K_API(type) extern type' };
    expect(preprocess(files, ['k']).text).toBe('extern int a ( void ) ;');
  });

  test('a header that opens a namespace comes before one that includes it inside that namespace', () => {
    const files = {
      'k/a.hpp': ['namespace k {', '#include "z.hpp"', 'int a; }'],
      'k/z.hpp': guarded('Z', 'namespace k { int z; }'),
    };
    expect(preprocess(files, ['k']).text).toBe('namespace k { int z ; } namespace k { int a ; }');
  });

  test("a private header's switches do not reach the public one", () => {
    const files = {
      'include/api.h': guarded('API_H', '#ifdef K_BUILDING', 'int secret;', '#endif', 'int a;'),
      'include/a_private.h': ['#define K_BUILDING', '#include "api.h"'],
    };
    expect(preprocess(files, ['include']).text).toBe('int a ;');
  });
});

describe('#error', () => {
  const part = ['#ifndef K_H', '#error "Include <k.h> instead."', '#endif', 'K_API int a;'];

  test('a header that needs another waits for it', () => {
    const files = {
      'include/a.h': ['#ifndef K_H', '#error too soon', '#endif', 'int a;'],
      'include/k.h': guarded('K_H', 'int k;'),
    };
    expect(preprocess(files, ['include'])).toMatchObject({ text: 'int k ; int a ;', messages: [] });
  });

  test('the umbrella that it names is read, though not audited', () => {
    const files = {
      'include/k/a.h': part,
      'include/k.h': guarded('K_H', '#define K_API extern', '#include "k/a.h"', 'int k;'),
    };
    expect(preprocess(files, ['include/k'])).toMatchObject({ text: 'extern int a ;', messages: [] });
  });

  test('an obsolete header leaves neither declarations nor macros', () => {
    const files = { 'k/a.h': guarded('A_H', '#define z poison', 'int a;', '#error obsolete'), 'k/z.h': 'int z;' };
    expect(preprocess(files, ['k'])).toMatchObject({
      text: 'int z ;',
      messages: ['k/a.h:5: a.h was not read: #error obsolete'],
      languages: { 'k/z.h': 'c' },
    });
  });

  test('what was taken back does not count against the limits of the unit', () => {
    const stopped = ['#include "big.inc"', '#error never'];
    const files = Object.fromEntries(Array.from({ length: 6 }, (_, index) => [`k/${index}.h`, stopped]));
    const big = '#include "empty.inc"\n'.repeat(20_000);
    expect(preprocess({ ...files, 'k/big.inc': big, 'k/empty.inc': '', 'k/z.h': 'int z;' }, ['k']).text).toBe(
      'int z ;',
    );
  });

  test('one that stops many headers is one problem', () => {
    const user = ['#include "config.h"', 'int a;'];
    const files = {
      'k/a.h': user,
      'k/b.h': user,
      'k/config.h': ['#ifndef K_WIDTH', '#error define K_WIDTH', '#endif'],
    };
    expect(preprocess(files, ['k'])).toMatchObject({
      units: [],
      messages: ['k/config.h:2: a.h, b.h and config.h were not read: #error define K_WIDTH'],
    });
  });

  test('one that an absent include may have caused costs no declarations', () => {
    const files = { 'k.h': ['#include <dep.h>', '#if DEP_VERSION < 2', '#error too old', '#endif', 'int a;'] };
    expect(preprocess(files, ['k.h'])).toMatchObject({
      text: 'int a ;',
      messages: ['k.h:1: <dep.h> was not found', 'k.h:3: #error too old'],
    });
  });

  test('headers that exclude each other get a unit each', () => {
    const rival = (own: string, other: string) =>
      guarded(own, `#ifdef ${other}`, '#error not both', '#endif', `int in_${own};`);
    const files = { 'k/a.h': rival('A', 'B'), 'k/b.h': rival('B', 'A') };
    expect(preprocess(files, ['k'])).toMatchObject({ text: 'int in_A ; | int in_B ;', messages: [] });
  });
});

describe('headers that are not for including as they are', () => {
  test('a guard that was copied hides nothing', () => {
    const files = {
      'k/a.h': guarded('K_H', 'int a;'),
      'k/b.h': guarded('K_H', 'int b;'),
      'k/k.h': ['#include "a.h"', '#include "b.h"'],
    };
    expect(preprocess(files, ['k'])).toMatchObject({ text: 'int a ; | int b ;', messages: [] });
  });

  test('an X-macro list is read through its includer alone', () => {
    const files = { 'k/list.h': 'X(a) X(b)', 'k/z.h': ['#define X(name) int name;', '#include "list.h"', '#undef X'] };
    expect(preprocess(files, ['k'])).toMatchObject({ text: 'int a ; int b ;', messages: [] });
  });

  test('a list that nothing includes is a problem', () => {
    expect(preprocess({ 'k/list.h': 'X(a); X(b);', 'k/z.h': 'int z;' }, ['k'])).toMatchObject({
      text: 'int z ;',
      messages: ['k/list.h:1: list.h was not read: this list has no meaning until another file includes it'],
    });
  });

  test('a header that is included only on another platform is skipped whole', () => {
    const files = {
      'k/k.h': [
        '#ifdef _WIN32',
        '#include "win.h"',
        '#else',
        '#include "posix.h"',
        '#endif',
        '#ifdef K_TLS',
        '#include "tls.h"',
        '#endif',
      ],
      'k/win.h': ['#include "registry.h"', 'int win;'],
      'k/registry.h': 'int registry;',
      'k/posix.h': 'int posix;',
      'k/tls.h': 'int tls;',
    };
    const linux = preprocess(files, ['k']);
    expect(linux).toMatchObject({ text: 'int posix ; int tls ;', messages: [] });
    expect(linux.files.at(-1)!.skipped).toMatchObject([{ start: 0, end: 13, condition: { text: '#ifdef _WIN32' } }]);
    expect(preprocess(files, ['k'], { target: 'x86_64-pc-windows-msvc' }).text).toBe(
      'int registry ; int win ; int tls ;',
    );
  });

  test("a header that needs another platform's SDK is a problem", () => {
    expect(preprocess({ 'k/dx.h': ['#include <windows.h>', 'int dx;'], 'k/z.h': 'int z;' }, ['k'])).toMatchObject({
      text: 'int z ;',
      messages: ['k/dx.h:1: dx.h was not read: <windows.h> belongs to another platform'],
    });
  });
});

describe('language', () => {
  const languageOf = (text: string) => preprocess({ 'k.h': text }, ['k.h']).languages['k.h'];

  test.each([
    'namespace k { int a(); }',
    'class __attribute__((x)) K;',
    'enum class E { a };',
    'template <typename T> T a(T);',
    'extern "C" int a(void);',
    'using id = int;',
    'int a(const K &k);',
    'int a(int level = 1);',
    'int a(int); int a(double);',
    'inline int a(int n) { return n; } inline int a(int n, int m) { return m; }',
    'struct K { int size() const; };',
    'struct K { K(); };',
    'struct K { static int count; };',
    'struct K : Base { int a; };',
    'k::id a(void);',
    '#ifdef __cplusplus\nK_BEGIN class K_API K : public Base {};\n#endif',
    '#include <string>',
    '#ifndef __cplusplus\n#error not for this language\n#endif',
    '#ifdef __cplusplus\nclass K { int a(); };\n#endif',
  ])('C++: %s', (text) => expect(languageOf(text)).toBe('c++'));

  test.each([
    '#ifdef __cplusplus\nextern "C" { class K { };\n#endif\nint a(void);',
    'int a(int class, char *namespace, int template, int operator, int using);',
    'struct class { int virtual; unsigned public : 1, private : 1; struct namespace *new; };',
    'struct K { id_t (*get)(int); LIST_ENTRY(K) link; int a ALIGNED(8); };',
    'enum { A = B & C, D = (A & B) }; extern int a[A & B];',
    'static inline int a(int b) { return b & b; } _Static_assert(A & B, "");',
    '[[gnu::cold]] int a(void) __attribute__((availability(macos, introduced=10.4)));',
    '#ifdef __cplusplus\nextern "C" {\n#endif\n#define A(x) x::y\n#ifdef __cplusplus\n}\n#endif',
    'int a(b) int b; { static int c; return f(b); }',
    'int a(); int a(unsigned int); int a(uint32_t);',
  ])('C: %s', (text) => expect(languageOf(text)).toBe('c'));

  const cApi = ['#ifdef __cplusplus', 'extern "C"', '#endif', 'int c(void);'];

  test('C and C++ mix, in separate units', () => {
    const { units, languages } = preprocess({ 'k/c.h': cApi, 'k/k.hpp': ['#include "c.h"', 'int k();'] }, ['k']);
    expect(units.map(({ language, standard }) => `${language} ${standard}`)).toEqual(['c gnu17', 'c++ gnu++17']);
    expect(languages).toEqual({ 'k/c.h': 'c', 'k/k.hpp': 'c++' });
  });

  test('a plain header that C++ includes without extern "C" is C++', () => {
    const files = { 'k/util.h': 'int u(int);', 'k/k.h': ['#include "util.h"', 'class K;'], 'k/c.h': cApi };
    expect(preprocess(files, ['k']).text).toBe('int c ( void ) ; | int u ( int ) ; class K ;');
  });

  test('a C header stays C though it shares a header of types with C++', () => {
    const include = '#include "types.h"';
    const files = { 'k/types.h': 'typedef int id;', 'k/k.hpp': include, 'k/c.h': [include, ...cApi] };
    expect(preprocess(files, ['k']).text).toBe('typedef int id ; int c ( void ) ; | typedef int id ;');
  });

  test('a part that needs the macros of a C++ umbrella is read through it alone', () => {
    const files = { 'k/part.h': 'K_API int a(void);', 'k/k.hpp': ['#define K_API extern "C"', '#include "part.h"'] };
    expect(preprocess(files, ['k']).text).toBe('extern "C" int a ( void ) ;');
  });

  test('--lang decides for every header', () => {
    expect(preprocess({ 'k.h': cApi }, ['k.h'], { language: 'c++' }).text).toBe('extern "C" int c ( void ) ;');
    expect(preprocess({ 'k.hpp': cApi }, ['k.hpp'], { language: 'c' }).text).toBe('int c ( void ) ;');
  });
});
