import { describe, expect, test } from 'vitest';
import { readC } from './c/support.js';

describe.each(['c', 'c++'])('an array bound in %s', (language) => {
  const arrayIn = async (before: string, bound: string) => {
    const { declarations } = await readC(`${before} extern char a[${bound}];`, { language, prototypes: true });
    const { type, cpp } = declarations.at(-1);
    return type ?? cpp.type;
  };

  test.each([
    ['', '4'],
    ['', '(4)'],
    ['', '0x4u'],
    ['', '16 >> 2'],
    ['', '2 && 1 ? 4 : 5'],
    ['', '-(1 - 5)'],
    ['enum { FOUR = 4 };', 'FOUR'],
    ['enum e { A = -1, B, C = B + 3, FOUR };', 'FOUR'],
    ['typedef enum { ONE = 1 } e;', 'ONE << 2'],
  ])('%s [%s] is 4', async (before, bound) => {
    expect(await arrayIn(before, bound)).toEqual({
      kind: 'array',
      element: { kind: 'builtin', name: 'char' },
      length: 4,
    });
  });

  test.each([
    ['', 'OTHER'],
    ['enum { A = OTHER, B };', 'B'],
    ['static inline void f(void) { enum { LOCAL = 4 }; }', 'LOCAL'],
  ])('%s [%s] keeps its text', async (before, bound) => {
    expect(await arrayIn(before, bound)).toEqual({
      kind: 'array',
      element: { kind: 'builtin', name: 'char' },
      lengthText: bound,
    });
  });

  test('finds an enumerator inside a struct only in C', async () => {
    const { length } = await arrayIn('struct s { enum { FOUR = 4 } e; };', 'FOUR');
    expect(length).toBe(language === 'c' ? 4 : undefined);
  });
});

test('a function that C++ declares extern "C" has a type, in which () means no parameters', async () => {
  const { declarations } = await readC('extern "C" int f();', { language: 'c++' });
  expect(declarations[0].type).toMatchObject({ kind: 'function', signature: { parameters: [] } });
  expect(declarations[0].type).not.toHaveProperty('signature.isUnprototyped');
});
