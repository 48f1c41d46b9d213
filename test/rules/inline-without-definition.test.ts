import { expect, test } from 'vitest';
import { inlineWithoutDefinition } from '../../src/rules/inline-without-definition.js';
import { checkWith, lib, LOCAL } from '../support/check-records.js';

const { findings, names, words } = checkWith(inlineWithoutDefinition);
const INLINE = 'inline int k(void) { return 0; }';

test('a C99 inline function needs an external definition', async () => {
  expect(await words(INLINE, lib('libk.a', 'x'))).toEqual([
    'error: k is inline, and there is no external definition in libk.a',
    'A caller that is built without optimisation, or takes its address, fails to link.',
    'help: Make it static inline, or declare it extern inline in one source file that includes this header.',
    'group: inline functions have no external definition in libk.a',
    'at: k.h:1',
  ]);
  expect(await names(INLINE, lib('libk.a', 'k'))).toEqual([]);
  expect(await names(INLINE, lib('libk.a', '_k'))).toEqual([]);
  expect(await names('int k(void);', lib('libk.a', 'x'))).toEqual([]);
});

test('a local copy does not serve', async () => {
  expect((await findings(INLINE, lib('libk.so', 'k', { k: LOCAL })))[0].details![1]).toBe(
    'The copy in libk.so is not exported.',
  );
});

test("GNU's extern inline has advice of its own", async () => {
  const [{ message, help }] = await findings(`extern __attribute__((gnu_inline)) ${INLINE}`, lib('libk.a', 'x'));
  expect([message, help]).toEqual([
    'k is extern inline, and there is no external definition in libk.a',
    'Make it static inline, or define it in one source file too.',
  ]);
});
