import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { symbols } from '../../src/audit/symbols/symbols.js';
import { isBinary } from '../../src/binaries/identify.js';
import { loadBinary } from '../../src/binaries/load.js';
import { InputError } from '../../src/model/errors.js';
import { mutationsOf, RUNS } from './mutations.js';
import { BINARIES, bytesOf, STUB_V4, STUB_V5, thinArchiveOf } from './support.js';

const SAMPLES: Record<string, Uint8Array | string> = {
  ...Object.fromEntries(BINARIES.map((name) => [name, bytesOf(name)])),
  'thin.a': thinArchiveOf('elf64.o', 'gnu.a', 'thin.a'),
  'script.so': '/* k */ SEARCH_DIR("=.") GROUP ( gnu.a AS_NEEDED ( elf64.so -lm ) ) INPUT(k.la)',
  'k.la':
    "dlname='elf64.so'\nold_library='gnu.a'\ndependency_libs=' -lm'\ncurrent=1\nage=0\nrevision=0\ninstalled=yes\n",
  'v4.tbd': STUB_V4,
  'v5.tbd': STUB_V5,
};

test.each(Object.keys(SAMPLES))('%s, however damaged, is read or refused', async (name) => {
  const original = Buffer.from(SAMPLES[name]);
  const readsOrRefuses = fc.asyncProperty(mutationsOf(original), async (damaged) => {
    const files = filesFrom({ binaries: { ...SAMPLES, damaged } });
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
