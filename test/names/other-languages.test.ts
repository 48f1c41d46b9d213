import { expect, test } from 'vitest';
import { isGoHelper, isOfOtherLanguage } from '../../src/names/other-languages.js';

test("Swift's and Objective-C's symbols are not C's", () => {
  const names = ['_$s1K1fyyF', '_OBJC_CLASS_$_K', '_OBJC_IVAR_$_K._a', '_k$s', '_OBJC_helper'];
  expect(names.map(isOfOtherLanguage)).toEqual([true, true, true, false, false]);
});

test("fatalf is Go's only beside the rest of its runtime", () => {
  expect(isGoHelper('_fatalf', (name) => name === '_crosscall2')).toBe(true);
  expect(isGoHelper('fatalf', () => false)).toBe(false);
  expect(isGoHelper('crosscall2', () => true)).toBe(false);
});
