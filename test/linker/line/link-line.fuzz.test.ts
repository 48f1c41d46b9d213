import { cpSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { link } from '../../../src/audit/link/link.js';
import { splitWords } from '../../../src/io/words.js';
import { unixFlagsByName } from '../../../src/linker/line/unix-flags.js';
import { InputError } from '../../../src/model/errors.js';
import { shellWord } from '../../../src/model/shell-words.js';
import { PROJECT_ROOT, workspace } from '../../support/workspace.js';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };

const SCRIPT_WORDS =
  'INCLUDE GROUP INPUT ENTRY EXTERN PROVIDE SEARCH_DIR ( ) = ; " /* */ script.ld libwire.a -lthumb checksum';
const OTHER_FLAGS = `-Wl, -Xlinker -lthumb -lwire -l: -fuse-ld=lld -fuse-ld=mold /DLL /WHOLEARCHIVE /alternatename:a=b /export:
  /NODEFAULTLIB: -Wl,--wrap=checksum -Wl,--defsym=checksum=main checksum @ " ' \\ &&`;

test('any line, response file and linker script gives a report or a clear refusal', async () => {
  const { root, path, write } = workspace();
  cpSync(join(PROJECT_ROOT, 'samples/clash'), root, { recursive: true });
  const fileWords = ['viewer.o', 'uploader.o', 'libthumb.a', 'libwire.a', 'script.ld', 'thumb', 'build.sh'].map(path);
  const word = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...fileWords.slice(0, 5)) },
    { weight: 6, arbitrary: fc.constantFrom(...[...unixFlagsByName().keys()].map((name) => `-${name}`)) },
    { weight: 3, arbitrary: fc.constantFrom(...OTHER_FLAGS.split(/\s+/), ...fileWords, `@${path('args.rsp')}`) },
    // Without a slash, a word cannot name a file outside the scratch folder and the project.
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 8 }).filter((text) => !text.includes('/')) },
  );
  const program = fc.constantFrom('cc -nostdlib', 'arm-none-eabi-c++', 'ld', 'ld.lld', 'ld64', 'link.exe');
  const response = fc.oneof(
    fc.array(word, { maxLength: 4 }).map((words) => words.join('\n')),
    fc.uint8Array(),
  );
  const script = fc.array(fc.constantFrom(...SCRIPT_WORDS.split(' '))).map((words) => words.join(' '));

  let reports = 0;
  await fc.assert(
    fc.asyncProperty(program, fc.array(word, { maxLength: 7 }), response, script, async (name, words, args, text) => {
      write('args.rsp', args);
      write('script.ld', text);
      try {
        await link({ command: [...name.split(' '), `-L${root}`, path('viewer.o'), ...words], members: true });
        reports++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    settings,
  );
  expect(reports).toBeGreaterThan(settings.numRuns / 10);
});

test('a printed word reads back as itself', () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom(...'ab \t\n"\'$*;=-') }));
  fc.assert(
    fc.property(words, (given) => void expect([...splitWords(given.map(shellWord).join(' '), 'posix')]).toEqual(given)),
    settings,
  );
});
