import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSourceDefinitions } from '../../../../src/headers/source-definitions.js';
import { readHeaders } from '../../../../src/headers/read-headers.js';
import { parseTriple } from '../../../../src/headers/targets/triple.js';
import { disk } from '../../../../src/io/disk.js';
import { workspace } from '../../../support/workspace.js';

const WORDS =
  `int void struct enum typedef extern static inline const typeof _Atomic __attribute__ __asm__ __stdcall __declspec
  T U f g API "C" 1 * * ( ( ) ) [ ] , = ; ; : ^ ... {} {1}`.split(/\s+/);

test('any run of C tokens gives declarations or problems, and costs the next declaration nothing', async () => {
  const folder = workspace();
  const target = parseTriple('i686-pc-windows-msvc');
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...WORDS), { maxLength: 40, size: 'max' }),
    async (words) => {
      folder.write('k.h', `${words.join(' ')};\nint last(void);\n`);
      const { declarations } = await readHeaders(
        disk,
        [folder.path('k.h')],
        { language: 'c', prototypes: true },
        target,
      );
      expect(declarations.map(({ name }) => name)).toContain('last');
      for (const { place } of readSourceDefinitions(disk, folder.path('k.h')))
        expect(place.line).toBeLessThanOrEqual(2);
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 1000),
  });
});
