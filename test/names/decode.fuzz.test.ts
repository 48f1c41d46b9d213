import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeName, demangle, isMangled, qualifiedName } from '../../src/names/decode.js';
import { MAX_DECODED_SIZE } from '../../src/names/limits.js';
import { recordedAnswers } from './agreement.js';
import { damaged, FUZZ_SETTINGS } from './damage.js';

test.each(['itanium', 'msvc'] as const)('damaged %s names are decoded or kept raw', (scheme) => {
  const symbols = recordedAnswers(scheme).map(([symbol]) => symbol);
  let decodedCount = 0;
  fc.assert(
    fc.property(damaged(symbols), (symbol) => {
      const text = demangle(symbol);
      const decoded = decodeName(symbol);
      expect(text.length).toBeLessThan(MAX_DECODED_SIZE * 20);
      expect(text).not.toMatch(/undefined|\[object|NaN/);
      if (!decoded) return;
      decodedCount++;
      expect(isMangled(symbol)).toBe(true);
      expect(decoded.path.length).toBeGreaterThan(0);
      expect(qualifiedName(decoded.path)).not.toMatch(/undefined/);
    }),
    FUZZ_SETTINGS,
  );
  expect(decodedCount).toBeGreaterThan(FUZZ_SETTINGS.numRuns / 100);
});
