import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeName, demangle, isMangled, qualifiedName } from '../../src/names/decode.js';
import { MAX_DECODED_SIZE } from '../../src/names/limits.js';
import { recordedAnswers } from './agreement.js';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 5000), seed: Number(process.env.FUZZ_SEED ?? 1) };

test.each(['itanium', 'msvc'] as const)('damaged %s names are decoded or kept raw', (scheme) => {
  const symbols = recordedAnswers(scheme).map(([symbol]) => symbol);
  // Pieces of other names get further into the grammar than random text does.
  const piece = fc
    .tuple(fc.constantFrom(...symbols), fc.nat(), fc.nat(12))
    .map(([symbol, at, length]) => symbol.slice(at % symbol.length).slice(0, length));
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.oneof(piece, fc.string({ maxLength: 2, unit: 'binary' }), fc.string({ maxLength: 2 })),
  );
  const damaged = fc
    .tuple(fc.constantFrom(...symbols), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([symbol, edits]) =>
      edits.reduce((text, [place, removed, added]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + added + text.slice(at + removed);
      }, symbol),
    );

  let decodedCount = 0;
  fc.assert(
    fc.property(damaged, (symbol) => {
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
    settings,
  );
  expect(decodedCount).toBeGreaterThan(settings.numRuns / 100);
});
