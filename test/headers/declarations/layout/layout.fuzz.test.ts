import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listType } from '../../../../src/audit/list-types.js';
import { readHeaders } from '../../../../src/headers/read-headers.js';
import { parseTriple } from '../../../../src/headers/targets/triple.js';
import { disk } from '../../../../src/io/disk.js';
import { workspace } from '../../../support/workspace.js';
import { EXAMPLES } from './examples.js';

const WORDS = `struct union enum t a 0 -1 99999999999999999999 : :: ; , = ( ) [ ] { } < > >> * & -> . ~ virtual template
  typedef sizeof alignas operator std::string __attribute__((packed)) __attribute__((vector_size(0)))`.split(/\s+/);

const cases = EXAMPLES.flatMap(([target, language, examples]) =>
  examples.map(([, source]) => ({ target: parseTriple(target), language, words: source.match(/\w+|[^ ]/g)! })),
);

test('a damaged type has a layout in whole numbers, or says why it has none', async () => {
  const folder = workspace();
  const edit = fc.tuple(fc.nat(200), fc.nat(2), fc.constantFrom('', ...WORDS));
  const property = fc.asyncProperty(
    fc.constantFrom(...cases),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    async ({ target, language, words }, edits) => {
      const damaged = [...words];
      for (const [at, count, word] of edits) damaged.splice(at % damaged.length, count, word);
      folder.write('k.h', damaged.join(' ').replaceAll(': :', '::').replaceAll('- >', '->'));
      const headers = await readHeaders(disk, [folder.path('k.h')], { language }, target);
      for (const type of headers.types()) {
        const { size, align, unknownBecause } = listType(type, language, target);
        expect(unknownBecause !== undefined || (Number.isSafeInteger(size) && size >= 0 && align >= 1)).toBe(true);
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 400),
  });
});
