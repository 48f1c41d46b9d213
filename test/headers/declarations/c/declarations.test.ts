import { describe, expect, test } from 'vitest';
import { spellCType } from '../../../../src/types/spell.js';
import { readC } from './support.js';

const listed = async (source, options?) => {
  const { declarations, problems } = await readC(source, options);
  return [
    ...declarations.map(({ form, kind, name }) => `${form} ${kind} ${name}`),
    ...problems.map(({ cause, subject }) => `${cause} ${subject}`),
  ];
};

describe('declarators', () => {
  test.each([
    ['int f(void), *g(), (h)(int);', ['declared function f', 'declared function g', 'declared function h']],
    ['void (*f(int, void (*)(int)))(int);', ['declared function f']],
    ['int (*f(void))[3];', ['declared function f']],
    ['extern int (*p)(int), (*table[4])(void);', ['declared variable p', 'declared variable table']],
    ['typedef int fn(int); typedef fn same; same f; extern fn *p;', ['declared function f', 'declared variable p']],
    ['typedef long T; T (f)(int); extern T (*p)(int);', ['declared function f', 'declared variable p']],
    ['int f(int); extern __typeof__(f) g;', ['declared function f', 'declared function g']],
    ['struct s { int (*field)(int); } *f(void); enum e { A = 1, B };', ['declared function f']],
    ['extern _Thread_local int a; extern __thread int b;', ['declared thread-local a', 'declared thread-local b']],
    ['extern _Atomic(int) a; extern _Atomic int *const b;', ['declared variable a', 'declared variable b']],
    [
      'int a; const int b[] = { 1, 2 }, c = 3; extern int d = 1;',
      ['a', 'b', 'c', 'd'].map((name) => `defined variable ${name}`),
    ],
    ['static int f(void); int f(void); static const int a = 1;', []],
    ['_Static_assert(sizeof(int) == 4, "a;b"); ; int f(void);', ['declared function f']],
    ['typedef struct s { int a; } void; int f(void);', ['declared function f']],
    ['int f(void); int f(void);', ['declared function f']],
    ['int f(void) __attribute__((unavailable));', ['self-contained function f']],
  ])('%s', async (source, expected) => expect(await listed(source)).toEqual(expected));

  test("a function typedef from another library's header makes a function", async () => {
    const files = { 'system/other.h': 'typedef void handler(int); int other_function(void);' };
    expect(await listed('#include <other.h>\nhandler on_signal;', { files })).toEqual(['declared function on_signal']);
  });
});

describe('inline', () => {
  test.each([
    ['inline int f(void) { return 0; }', 'inline-definition', {}],
    ['extern inline int f(void) { return 0; }', 'defined', {}],
    ['int f(void); inline int f(void) { return 0; }', 'defined', {}],
    ['int f(void) { return 0; }', 'defined', {}],
    ['int f(void); extern inline __attribute__((gnu_inline)) int f(void) { return 0; }', 'inline-definition', {}],
    ['inline __attribute__((always_inline)) int f(void) { return 0; }', 'self-contained', {}],
    ['inline int f(void) { return 0; }', 'defined', { standard: 'gnu89' }],
    ['extern inline int f(void) { return 0; }', 'inline-definition', { standard: 'gnu89' }],
    ['__inline int f(void) { return 0; }', 'self-contained', { target: 'x86_64-pc-windows-msvc' }],
  ])('%s is %s with %o', async (source, form, options) =>
    expect(await listed(source, options)).toEqual([`${form} function f`]),
  );
});

describe('attributes', () => {
  test('belong to their own declarator, and not to parameters or members', async () => {
    const { declarations } = await readC([
      'int a(void) __attribute__((weak)), b(void);',
      '__attribute__((weak)) int c(void), d(void);',
      'struct s { int x __attribute__((weak)); } *e(int y __attribute__((weak)));',
      'int g(void), __attribute__((weak)) h(void);',
      '#pragma weak f',
      'int f(void);',
    ]);
    expect(declarations.filter(({ isWeak }) => isWeak).map(({ name }) => name)).toEqual(['a', 'c', 'd', 'h', 'f']);
  });

  test('give the label, the visibility and its macro, with the place and conditions', async () => {
    const { declarations } = await readC([
      '#define K_API __attribute__((__visibility__("default")))',
      '#if 1',
      'K_API int  f(void) __asm__("f" "_v2");',
      '#endif',
    ]);
    expect(declarations).toMatchObject([
      {
        asmLabel: 'f_v2',
        visibility: 'default',
        exportMacro: 'K_API',
        place: { line: 3, column: 12 },
        conditions: [{ text: '#if 1' }],
      },
    ]);
  });
});

describe('macros that are not defined', () => {
  test.each([
    ['K_API int f(void) K_NOTHROW;', ['declared function f', 'undefined-macro K_API', 'undefined-macro K_NOTHROW']],
    ['K_API(int *) f(void);', ['declared function f', 'undefined-macro K_API']],
    ['K_API thing_t K_CALL f(void);', ['declared function f', 'undefined-macro K_API', 'undefined-macro K_CALL']],
    [
      'K_API int MD5(void) K_NONNULL(1);',
      ['declared function MD5', 'undefined-macro K_API', 'undefined-macro K_NONNULL'],
    ],
    ['int f PARAMS((int));', ['declared function f', 'undefined-macro PARAMS']],
    ['KExport int f(void);', ['declared function f', 'undefined-macro KExport']],
    ['K_EXTERN int level;', ['declared variable level', 'undefined-macro K_EXTERN']],
    ['K_INLINE int f(void) { return 0; }', ['self-contained function f', 'undefined-macro K_INLINE']],
    ['int f (arguments) argument_types;', ['not-understood int f(arguments) argument_types']],
    ['extern kExport(int) f(void);', ['declared function f', 'undefined-macro kExport']],
    [
      'extern K_API status (K_CALL *hook)(int);',
      ['declared variable hook', 'undefined-macro K_API', 'undefined-macro K_CALL'],
    ],
    ['K_API int f(thing *t);', ['declared function f', 'undefined-macro K_API']],
    ['DECLARE(thing); int f(void);', ['declared function f', 'not-understood DECLARE(thing)']],
    ['int broken(int; int f(void);', ['declared function f', 'not-understood int broken(int']],
  ])('%s', async (source, expected) => expect(await listed(source)).toEqual(expected));
});

describe('prototypes', () => {
  test.each([
    ['int f(const char *name, long unsigned int n);', 'int (const char *, unsigned long)'],
    [
      'typedef struct node_s node; typedef node *link; link f(const link, char s[4]);',
      'struct node_s *(struct node_s *, char *)',
    ],
    [
      'typedef struct { int x; } point; void f(point, int (*each)(void), ...);',
      'void (struct point, int (*)(void), ...)',
    ],
    ['#include <stddef.h>\nsize_t f();', 'unsigned long ()'],
    ['typedef long T; T (f)(T (*each)(void));', 'long (long (*)(void))'],
    ['typedef void V; const int f(V);', 'int (void)'],
    ['int f(register int class, char *restrict new, bool this);', 'int (int, char *, _Bool)'],
    ['extern _Atomic int *f;', '_Atomic int *'],
    ['extern const char *const f[3];', 'const char *const [3]'],
  ])('%s', async (source, expected) => {
    const { declarations } = await readC(source, { prototypes: true });
    expect(declarations.map(({ type }) => spellCType(type))).toEqual([expected]);
  });

  test('typedefs are kept, and a name that nothing declares is unresolved', async () => {
    const { declarations } = await readC('typedef struct s T; extern T a; extern other_t b;', { prototypes: true });
    expect(declarations.map(({ type }) => type)).toEqual([
      { kind: 'typedef', name: 'T', type: { kind: 'named', tag: 'struct', path: [{ name: 's' }] } },
      { kind: 'named', path: [{ name: 'other_t' }], isUnresolved: true },
    ]);
  });

  test('are worked out only when asked for', async () => {
    expect((await readC('int f(void);')).declarations[0].type).toBeUndefined();
  });

  test('a type that doubles at each typedef is given up', async () => {
    const typedefs = Array.from({ length: 60 }, (_, n) => `typedef t${n} (*t${n + 1})(t${n});`);
    const { declarations } = await readC(['typedef int t0;', ...typedefs, 't60 f(void);'], { prototypes: true });
    expect(declarations).toMatchObject([{ name: 'f', kind: 'function' }]);
    expect(spellCType(declarations[0].type).length).toBeLessThanOrEqual(10_000);
  });
});

describe('limits', () => {
  const many = (count: number, make: (index: number) => string) => Array.from({ length: count }, (_, n) => make(n));

  test('too many declarations are refused, understood or not', async () => {
    await expect(readC(many(150_001, (n) => (n % 2 ? 'int f;' : '1;')))).rejects.toThrow(
      /k\.h:150001: exceeds the limit of 150,000 declarations/,
    );
  });

  test('too many shapes are refused', async () => {
    await expect(readC(many(60, (n) => `int ${many(1000 + n, () => 'x').join()};`))).rejects.toThrow(
      /k\.h:49: exceeds the limit of 100,000 tokens in the distinct declarator shapes/,
    );
  });

  test('a declaration of too many tokens costs no other', async () => {
    expect(await listed(`int ${many(3000, () => 'x').join()}; int f(void);`)).toEqual([
      'declared function f',
      expect.stringContaining('not-understood int x, x'),
    ]);
  });

  test('attributes need no stack', async () => {
    const { declarations } = await readC(`int f(void) __attribute__((${'cold,'.repeat(200_000)} weak));`);
    expect(declarations).toMatchObject([{ name: 'f', isWeak: true }]);
  });
});
