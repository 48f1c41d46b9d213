import { expect, test } from 'vitest';
import { parseTriple } from '../../../src/headers/targets/triple.js';
import { indexBuild } from '../../../src/symbols/build.js';
import { findHint } from '../../../src/symbols/causes/index.js';
import { wantedBy } from '../../../src/symbols/causes/wanted.js';
import { indexSymbols } from '../../../src/symbols/symbol-index.js';
import { library } from '../../support/link-records.js';

function hintFor(symbol: string, defined: string, traits = {}, triple = 'x86_64-linux-gnu') {
  const target = parseTriple(triple);
  const index = indexSymbols(indexBuild([{ ...library('libk.a', defined), target }]));
  return findHint({ ...wantedBy(symbol, target), ...traits }, index);
}

test.each([
  ['solve_', 'solve', 'fortran'],
  ['solve', 'solve_', 'fortran'],
  ['solve_', 'SOLVE', 'fortran'],
  ['lu_solve_', 'lu_solve__', 'fortran'],
  ['Solve_', 'Solve', 'similar-name'],
  ['k_seek', 'k_seek64', 'large-file'],
  ['k_open_64', 'k_open', 'large-file'],
  ['k_skip', 'k_skip64 ?lseek64', 'large-file'],
  ['__tsan_read4', 'k', 'instrumented'],
  ['__isoc23_sscanf', 'k', 'newer-glibc'],
  ['__assert2', 'k', 'android'],
  ['__real_k', 'k', 'wrap'],
  ['stbi_load', 'k', 'single-file'],
])('%s beside %s: %s', (symbol, defined, id) => expect(hintFor(symbol, defined)?.id).toBe(id));

test('a 64 in a name that has nothing to do with files is no large-file name', () => {
  expect(hintFor('k_hash', 'k_hash64')?.id).not.toBe('large-file');
});

test('a wrapper is missed only if --wrap asks for it', () => {
  expect(hintFor('__wrap_k', 'other', { isWrapped: true })?.id).toBe('wrap');
  expect(hintFor('__wrap_k', 'other')).toBeUndefined();
});

test("glibc's release comes from the name, or from the version that is asked for", () => {
  expect(hintFor('__isoc23_strtol', 'k')?.help).toContain('glibc 2.38 or later');
  expect(hintFor('fmod', 'k', { version: 'GLIBC_2.43' })?.help).toContain('glibc 2.43 or later');
  expect(hintFor('strlcpy', 'k', {}, 'x86_64-linux-musl')).toBeUndefined();
});

test("Android's names are no fault on Android", () => {
  expect(hintFor('__assert2', 'k', {}, 'aarch64-linux-android')).toBeUndefined();
});
