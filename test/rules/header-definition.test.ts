import { expect, test } from 'vitest';
import { headerDefinition } from '../../src/rules/header-definition.js';
import { checkWith, lib } from '../support/check-records.js';

const { names, words } = checkWith(headerDefinition);
const LIBRARY = lib('libk.a', 'x');

test('a variable that a header defines is a warning', async () => {
  expect(await words('int k;', LIBRARY)).toEqual([
    'warning: the header defines the variable k',
    'Every file that includes it gets a definition, and two such files do not link together.',
    'help: Declare it extern here, and define it in one source file.',
    'group: names are defined by k.h',
    'at: k.h:1',
  ]);
  expect(await names('extern int a; static int b; int c __attribute__((weak));', LIBRARY)).toEqual([]);
});

test.each([
  ['k.h', 'static inline'],
  ['k.hpp', 'inline'],
])('a function in %s should be %s', async (file, advice) => {
  const [message, , help] = await words({ [file]: 'int k(void) { return 0; }' }, LIBRARY);
  expect([message, help]).toEqual([
    'warning: the header defines the function k',
    `help: Make it ${advice}, or move the body to a source file.`,
  ]);
});

test('a macro that was not found, and is named like inline, may make the body inline', async () => {
  expect(await names({ 'k.hpp': '__forceinline__ int f() { return 0; }' }, lib('libk.a', 'x'))).toEqual([]);
  expect(await names({ 'k.hpp': 'K_API int f() { return 0; }' }, lib('libk.a', 'x'))).toEqual(['warning f']);
});

test("the header that turns on a single-file library's definitions is the one at fault", async () => {
  const guarded = (macro: string) => `#define ${macro}\n#ifdef ${macro}\nint pix_load(void) { return 0; }\n#endif`;
  expect(await words(guarded('PIX_IMPLEMENTATION'), LIBRARY)).toContain(
    'help: Define PIX_IMPLEMENTATION in one source file, and in no header.',
  );
  expect((await words(guarded('PIX_SIMPLE'), LIBRARY)).join()).not.toContain('PIX_SIMPLE');
});
