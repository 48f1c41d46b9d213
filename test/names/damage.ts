import fc from 'fast-check';

export const FUZZ_SETTINGS = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 3000),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

/** One of the texts, with a few edits. Pieces of the others get further into a grammar than random characters do. */
export function damaged(texts: string[]) {
  const piece = fc
    .tuple(fc.constantFrom(...texts), fc.nat(), fc.nat(12))
    .map(([text, at, length]) => text.slice(at % text.length).slice(0, length));
  const added = fc.oneof(piece, fc.string({ maxLength: 2, unit: 'binary' }), fc.string({ maxLength: 2 }));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), added), { minLength: 1, maxLength: 3 });
  return fc.tuple(fc.constantFrom(...texts), edits).map(([whole, chosen]) =>
    chosen.reduce((text, [place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }, whole),
  );
}
