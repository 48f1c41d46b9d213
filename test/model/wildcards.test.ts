import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexWildcards, matchesWildcards } from '../../src/model/wildcards.js';

test.each([
  ['k_[a-c]', 'k_b', true, false],
  ['k_[!a-c]', 'k_b', false, false],
  ['operator[]', 'operator[]', true, true],
  ['k\\*', 'k*', true, false],
  ['k\\*', 'k\\a', false, true],
  ['*_?', 'a_b_c', true, true],
  ['*_?', 'a_bc', false, false],
])('%s against %s: %s for a linker, and %s as plain wildcards', (pattern, text, linker, plain) => {
  expect([matchesWildcards(pattern, text, 'linker'), matchesWildcards(pattern, text, 'plain')]).toEqual([
    linker,
    plain,
  ]);
});

test('the index finds what trying every pattern finds', () => {
  const textOf = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
  const long = 'ab'.repeat(20);
  const patterns = fc.array(textOf('a', 'b', '*', '*', '?', '[ab]', long), { maxLength: 30 });
  fc.assert(
    fc.property(patterns, textOf('a', 'b', long), (patterns, text) => {
      const tried = patterns.flatMap((pattern, at) => (matchesWildcards(pattern, text, 'linker') ? at : []));
      expect(indexWildcards(patterns, 'linker')(text)).toEqual(tried);
    }),
    { seed: 1, numRuns: 300 },
  );
});
