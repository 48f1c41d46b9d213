import { expect, test } from 'vitest';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { compareTypes } from '../../src/release/prototypes.js';

const LINUX = parseTriple('x86_64-linux-gnu');

test.each([
  ['int (char *)', 'int (const char *const)', 'same'],
  ['int (int, int (*)())', 'int (int, int (*)(void))', 'same'],
  ['int (char *, int)', 'int (void *, unsigned int)', 'alike'],
  ['int (void *)', 'int (void (*)(int))', 'alike'],
  ['ssize_t (off_t)', 'long (long)', 'alike'],
  ['int (u_int32_t)', 'int (unsigned int)', 'unknown'],
  ['int (FILE *)', 'int (stream_t *)', 'unknown'],
  ['gpointer (GCallback)', 'char *(void (*)(void))', 'unknown'],
  ['int (struct k_point)', 'int (struct k_point_s)', 'unknown'],
  ['int (FILE *)', 'int (int)', 'different'],
  ['int (FILE *)', 'int (FILE **)', 'different'],
  ['int (void)', 'int (gboolean)', 'different'],
  ['int (gboolean, int)', 'int (int, long)', 'different'],
  ['int (int *)', 'int (long *)', 'different'],
  ['int (void *)', 'int (int)', 'different'],
  ['int (const char *, ...)', 'int (const char *)', 'different'],
  ['void (*(int))(int)', 'void (*(int))(double)', 'different'],
  ['int [4]', 'long [4]', 'different'],
])('%s and %s are %s', (old, next, likeness) => {
  expect([compareTypes(old, next, LINUX, false), compareTypes(next, old, LINUX, false)]).toEqual([likeness, likeness]);
});

test('long is as wide as the target makes it', () => {
  const on = (triple: string) => compareTypes('int (int)', 'int (long)', parseTriple(triple), false);
  expect(['x86_64-linux-gnu', 'i686-linux-gnu', 'x86_64-windows-msvc'].map(on)).toEqual([
    'different',
    'alike',
    'alike',
  ]);
});

test('in C++, a name is a class that the headers know', () => {
  expect(compareTypes('k::A (int)', 'k::B (int)', LINUX, true)).toBe('different');
});
