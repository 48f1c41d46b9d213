import { describe, expect, test } from 'vitest';
import { findShortVariables } from '../../src/match/definitions/short-variables.js';
import { prototypeMismatch } from '../../src/rules/prototype-mismatch.js';
import { findingsOf } from '../../src/rules/rule.js';
import { contextOf, lib, MACOS, WIN64, wordsOf } from '../support/check-records.js';
import { compareWith } from '../support/debug-records.js';

const { names, words, findings } = compareWith(prototypeMismatch);
const PAIR = 'struct p { long a, b; };';
const LARGE = 'struct p { long a, b, c; };';

test('both sides are shown, with the place of the definition', async () => {
  expect(await words('int k(int a, long b);', '\ndouble k(float a, long b);')).toEqual([
    'error: k is not defined as it is declared: parameter 1 is int in the header, and float in the library',
    'Declared: int k(int, long)',
    'Defined:  double k(float, long), at k.c:2 in libk.so',
    'The result is int in the header, and double in the library.',
    expect.stringContaining('include k.h in k.c'),
    'at: k.h:1 k.c:2 libk.so',
  ]);
});

test.each([
  ['int k(int);', 'int k(int, int);'],
  ['int k(int, int);', 'int k(int);'],
  ['int k(void);', 'int k(int);'],
  ['int k(long);', 'int k(int);'],
  ['int k(int);', 'int k(float);'],
  ['int k(char *);', 'int k(long);'],
  ['int k(void *);', 'int k(int);'],
  ['int k(void *);', 'int k(double);'],
  ['int k(int *);', 'int k(long *);'],
  ['int k(char *);', 'int k(char **);'],
  ['int k(int (*)(int));', 'int k(int (*)(double));'],
  ['int k(const char *, ...);', 'int k(void);'],
  [`${PAIR} int k(struct p *);`, `${PAIR} int k(struct p);`],
  [`${PAIR} int k(struct p *);`, 'struct q { double a, b; }; int k(struct q *);'],
  ['int k(void);', 'void k(void);'],
  ['int k(void);', '_Bool k(void);'],
  ['int k();', 'double k(int);'],
  ['double k(void);', 'long double k(void);'],
  ['void k(void);', `${LARGE} struct p k(void);`],
  ['extern int k;', 'extern float k;'],
  ['extern char *k;', 'extern char k[8];'],
  ['extern char k[];', 'extern char *k;'],
  ['extern int k[8];', 'extern int k[4];'],
  ['extern int k[];', 'extern long k[4];'],
  ['extern int k[2];', 'extern int k;'],
  ['extern char k[32];', `${PAIR} extern struct p k;`],
])('%s against %s is an error', async (header, library) => expect(await names(header, library)).toEqual(['error k']));

test.each([
  ['void k(int);', 'int k(int);'],
  ['void k(void);', `${PAIR} struct p k(void);`],
  ['int k(char);', 'int k(_Bool);'],
  ['int k(struct h *);', 'int k(long);'],
  ['int k(char *);', 'int k(int *);'],
  ['int k(int, ...);', 'int k(int, int);'],
  ['int k(int);', 'int k(int, ...);'],
  ['extern int k[4];', 'extern int k[8];'],
  ['extern char k[];', 'extern int k[8];'],
])('%s against %s is only a warning', async (header, library) =>
  expect(await names(header, library)).toEqual(['warning k']),
);

test.each([
  ['typedef long t; t k(const t);', 'long long k(unsigned long);'],
  ['int k(const int v[4]);', 'int k(int *v);'],
  ['int k(int each(int));', 'int k(int (*each)(int));'],
  ['int k(struct h *);', 'int k(void *);'],
  ['int k(void *);', 'int k(long);'],
  ['enum e { A }; int k(enum e);', 'int k(int);'],
  ['int k();', 'int k(double);'],
  ['int k(int *);', 'int k(int (*)[4]);'],
  ['int k(void (*)(void));', 'int k(int (*)(double));'],
  ['struct w { int v; }; struct w k(struct w);', 'int k(int);'],
  ['union u { int *a; char *b; }; int k(union u);', 'int k(int *);'],
  ['struct c { long opaque[2]; }; int k(struct c *);', 'struct d { double a, b; }; int k(struct d *);'],
  ['int k(__builtin_va_list);', 'struct __va_list_tag { int a; }; int k(struct __va_list_tag *);'],
  ['int k(unknown_t);', 'int k(double);'],
  ['extern const int k;', 'extern int k;'],
  ['extern int k[];', 'extern int k[4];'],
  ['extern int k;', 'extern int k[4];'],
  ['extern int k[];', 'extern int k;'],
  ['extern char k[];', `${PAIR} extern struct p k;`],
])('%s and %s agree', async (header, library) => expect(await names(header, library)).toEqual([]));

test.each([
  [WIN64, 'int k(long);', 'int k(int);', []],
  [MACOS, 'double k(void);', 'long double k(void);', []],
  [MACOS, 'int k(int, ...);', 'int k(int, int);', ['error k']],
  ['i686-linux-gnu', 'struct w { int v; }; struct w k(void);', 'int k(void);', ['error k']],
])('on %s, %s against %s gives %j', async (triple, header, library, expected) =>
  expect(await names(header, library, { triple })).toEqual(expected),
);

test('an alias may ignore arguments and give a result, but not misread one', async () => {
  const alias = { traits: { isAlias: true, name: 'stub' } };
  expect(await names('void k(int, double);', 'int k(int);', alias)).toEqual([]);
  expect(await names('void k(int, ...);', 'int k(void);', alias)).toEqual([]);
  expect(await names('int k(int);', 'int k(int, int);', alias)).toEqual(['error k']);
  expect(await words('int k(int);', 'int k(float);', alias)).toContain('k is an alias of stub.');
});

test.each([
  ['clang version 14', 'armv7-none-eabi', 'int k(void);', 'warning k'],
  ['clang version 14', 'armv7-none-eabi', 'int k(int);', 'error k'],
  ['clang version 14', 'x86_64-linux-gnu', 'int k(void);', 'error k'],
  ['GNU C17 12.2.0', 'armv7-none-eabi', 'int k(void);', 'error k'],
])('a naked function is allowed for: %s, %s, %s', async (producer, triple, library, expected) =>
  expect(await names('int k(int, int);', library, { triple, traits: { producer } })).toEqual([expected]),
);

test('nothing is believed of a member that proved damaged', async () =>
  expect(await names('int k(int);', 'int k(float);', { isDamaged: true })).toEqual([]));

test('a typedef that a macro chooses is one cause for all that use it', async () => {
  const header =
    '#ifdef K_WIDE\ntypedef double k_real;\n#else\ntypedef float k_real;\n#endif\nint k(k_real); k_real j(void);';
  const found = await findings(header, header, { libraryDefines: ['K_WIDE'] });
  expect(found.map(({ group }) => group)).toEqual(Array(2).fill(expect.stringMatching(/because of K_WIDE$/)));
  expect(found[0].details).toContain("The library's build took the branch #ifdef K_WIDE (k.h:1), and users do not.");
  // No branch gives this type.
  expect((await findings(header, 'typedef long k_real; int k(k_real);'))[0].group).toBeUndefined();
});

describe('with no debug information', () => {
  const wordsFor = async (header: string, size: number, name = 'k') => {
    const context = await contextOf(header, lib('libk.a', [name], { [name]: { size } }));
    const types = { shortVariables: findShortVariables(context, []) };
    return findingsOf(prototypeMismatch, prototypeMismatch.check!({ ...context, types } as never)).flatMap(wordsOf);
  };

  test('a variable whose symbol is too small is an error', async () => {
    expect((await wordsFor('extern int k[64];', 16)).slice(0, 2)).toEqual([
      expect.stringMatching(/^error: k is declared with 256 bytes, but libk\.a\(.*\) defines it with 16$/),
      'Declared: int k[64]',
    ]);
    expect(await wordsFor(`${PAIR} extern struct p k;`, 15)).not.toEqual([]);
  });

  test.each([
    ['extern int k[4];', 16],
    ['extern int k[4];', 32],
    ['extern int k[4];', 0],
    ['extern int k[];', 1],
    ['extern struct opaque k;', 1],
    ['int k(void);', 1],
    ['struct s { long a; foreign_t b; }; extern struct s k;', 1],
  ])('%s with %d bytes is not', async (header, size) => expect(await wordsFor(header, size)).toEqual([]));

  test('nor is the control block of an emulated thread-local', async () =>
    expect(await wordsFor('extern _Thread_local int k[64];', 32, '__emutls_v.k')).toEqual([]));
});
