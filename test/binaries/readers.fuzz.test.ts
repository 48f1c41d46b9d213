import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { symbols } from '../../src/audit/symbols/symbols.js';
import { isBinary } from '../../src/binaries/identify.js';
import { loadBinary } from '../../src/binaries/load.js';
import { InputError } from '../../src/model/errors.js';
import { BINARIES, bytesOf, STUB_V4, STUB_V5, thinArchiveOf } from './support.js';

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) };

const SAMPLES: Record<string, Uint8Array | string> = {
  ...Object.fromEntries(BINARIES.map((name) => [name, bytesOf(name)])),
  'thin.a': thinArchiveOf('elf64.o', 'gnu.a', 'thin.a'),
  'script.so': '/* k */ SEARCH_DIR("=.") GROUP ( gnu.a AS_NEEDED ( elf64.so -lm ) ) INPUT(k.la)',
  'k.la':
    "dlname='elf64.so'\nold_library='gnu.a'\ndependency_libs=' -lm'\ncurrent=1\nage=0\nrevision=0\ninstalled=yes\n",
  'v4.tbd': STUB_V4,
  'v5.tbd': STUB_V5,
};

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
function mutationsOf(original: Buffer) {
  const places = [...original.keys()].filter((at) => original[at] || original[at - 2] || original[at + 2]);
  const place = fc.noBias(fc.nat(places.length - 1)).map((index) => places[index]);
  const edits = fc.array(fc.tuple(place, patch), { minLength: 1, maxLength: 5 });
  return fc.tuple(edits, fc.oneof({ arbitrary: fc.constant(undefined), weight: 9 }, { arbitrary: place, weight: 1 }));
}

test.each(Object.keys(SAMPLES))('%s, however damaged, is read or refused', async (name) => {
  const original = Buffer.from(SAMPLES[name]);
  const readsOrRefuses = fc.asyncProperty(mutationsOf(original), async ([edits, end]) => {
    const bytes = Buffer.from(original);
    for (const [at, replacement] of edits) Buffer.from(replacement).copy(bytes, at);
    const files = filesFrom({ binaries: { ...SAMPLES, damaged: bytes.subarray(0, end) } });
    isBinary(files, 'damaged');
    for (const read of [
      () => loadBinary(files, 'damaged', { relocations: true }),
      () => loadBinary(files, 'damaged', { skipLocals: true, skipReferences: true, skipMergeable: true }),
      () => symbols({ files, paths: ['damaged'], asNm: true }),
    ]) {
      try {
        await read();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^\S.*: \S/s);
      }
    }
  });
  await fc.assert(readsOrRefuses, RUNS);
});
