import fc from 'fast-check';

export const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) };

const WORDS = [
  'ffffffff',
  'ffffff7f',
  '7fffffff',
  '00000080',
  '00000000',
  'ffff',
  '00',
  '01',
  '80',
  'ffffffffffffffff',
];
const patch = fc.oneof(
  fc.uint8Array({ minLength: 1, maxLength: 2 }),
  fc.constantFrom(
    ...WORDS.map((word) => Buffer.from(word, 'hex')),
    ...[...'()[]{}:,"\'/*&9\n'].map((text) => Buffer.from(text)),
  ),
);

/** Most of a linked file is padding, so changes go near the bytes that hold something. */
export function mutationsOf(original: Buffer) {
  const places = [...original.keys()].filter((at) => original[at] || original[at - 2] || original[at + 2]);
  const place = fc.noBias(fc.nat(places.length - 1)).map((index) => places[index]);
  const edits = fc.array(fc.tuple(place, patch), { minLength: 1, maxLength: 5 });
  const end = fc.oneof({ arbitrary: fc.constant(undefined), weight: 9 }, { arbitrary: place, weight: 1 });
  return fc.tuple(edits, end).map(([changes, length]) => {
    const bytes = Buffer.from(original);
    for (const [at, replacement] of changes) Buffer.from(replacement).copy(bytes, at);
    return bytes.subarray(0, length);
  });
}
