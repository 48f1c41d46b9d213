/** The symbols here are those that clang gives the definitions. */
import { expect, test } from 'vitest';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { decodeName } from '../../src/names/decode.js';
import { DecodedSymbols } from '../../src/symbols/decoded-symbols.js';

test.each([
  ['a constructor', ['_ZN1SC1Ei', '_ZN1SC2Ei', '_ZN1SC1Ec']],
  ['a destructor', ['_ZN1SD0Ev', '_ZN1SD1Ev', '_ZN1SD2Ev']],
  ['an inherited constructor', ['_ZN1SCI11BEi', '_ZN1SCI21BEi']],
  ['functions named like variants', ['_ZN1S2C1Ev', '_ZN1S2C2Ev']],
  ['classes named like variants', ['_ZN2C1C1Ev', '_ZN2C2C1Ev', '_ZN2C1C2Ev']],
  ['parameters named like variants', ['_ZN1SC1E2D1', '_ZN1SC1E2D2']],
])('a table holds what each symbol decodes to by itself: %s', (_, names) => {
  const table = new DecodedSymbols(new Map(names.map((name) => [name, []])), parseTriple('x86_64-linux-gnu'));
  expect(names.map((name) => table.decoded(name))).toEqual(names.map((name) => decodeName(name)));
  expect(names.filter((name) => !table.decoded(name))).toEqual([]);
});
