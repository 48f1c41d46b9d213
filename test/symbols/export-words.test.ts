import { expect, test } from 'vitest';
import { ExportWords } from '../../src/symbols/export-words.js';
import { library } from '../support/link-records.js';

test('the name of a scope is never read as a pattern', () => {
  const words = new ExportWords([library('libk.so', '_ZN2a(4openEv _ZN3a.c5closeEv _ZN3abc4readEv')]);
  expect([...words.declaredIn('namespace abc { int open(); int close(); int read(); }')]).toEqual(['read']);
});
