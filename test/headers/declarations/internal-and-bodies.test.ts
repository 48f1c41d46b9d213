import { expect, test } from 'vitest';
import { readHeaders } from '../../../src/headers/read-headers.js';
import { parseTriple } from '../../../src/headers/targets/triple.js';
import { type Files, machineWith } from '../preprocess/support.js';

/** What becomes of k_find, when the headers are read in the order of their names. */
async function stateOf(files: Files, language: 'c' | 'c++') {
  const paths = Object.keys(files).sort();
  const { declarations } = await readHeaders(machineWith(files), paths, { language }, parseTriple('x86_64-linux-gnu'));
  return declarations.map(({ form, cpp }) => (cpp?.doubt ? `${form}: ${cpp.doubt}` : form)).join();
}

const PROTOTYPE = '#pragma once\nint k_find(int);';
const STATIC = '#pragma once\nstatic int k_find(int n) { return n; }';

test.each(['c', 'c++'] as const)(
  'in %s, a static serves only those who get it with the prototype',
  async (language) => {
    expect(await stateOf({ 'a.h': STATIC, 'b.h': PROTOTYPE }, language)).toBe('declared');
    expect(await stateOf({ 'a.h': PROTOTYPE, 'b.h': STATIC }, language)).toBe('declared');
    expect(await stateOf({ 'a.h': STATIC, 'b.h': `#include "a.h"\n${PROTOTYPE}` }, language)).toBe('');
    expect(await stateOf({ 'a.h': STATIC, 'b.h': PROTOTYPE, 'k.h': '#include "a.h"\n#include "b.h"' }, language)).toBe(
      '',
    );
  },
);

test.each([
  [PROTOTYPE, 'inline int k_find(int n) { return n; }'],
  ['#pragma once\nstruct K { int find(int); };', 'inline int K::find(int n) { return n; }'],
])('so does a C++ body: %s', async (declaration, body) => {
  const files = { 'a.h': declaration, 'b.h': `#pragma once\n#include "a.h"\n${body}` };
  expect(await stateOf(files, 'c++')).toBe(
    'declared: b.h has its body, but only users who include that header themselves get it.',
  );
  expect(await stateOf({ ...files, 'k.h': '#include "b.h"' }, 'c++')).toBe('self-contained');
  expect(await stateOf({ ...files, 'a.h': `${declaration}\n#include "b.h"` }, 'c++')).toBe('self-contained');
});
