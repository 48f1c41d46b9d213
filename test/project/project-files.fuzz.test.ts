import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCompileCommands } from '../../src/audit/inputs/build-flags.js';
import { proposeConfig } from '../../src/audit/init.js';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { InputError } from '../../src/model/errors.js';
import { formatBaseline, parseBaseline } from '../../src/project/baseline.js';
import { findIgnoreComments } from '../../src/project/ignore-comments.js';
import { RULES } from '../../src/rules/index.js';
import { matchesWildcards } from '../../src/model/wildcards.js';
import { readConfig } from '../../src/project/read-config.js';
import { fixture } from '../support/workspace.js';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };
const PIECES = [...'{}[]()",:\\/*#@$ \n\0', 'null', '1e999', '"__proto__"', '/*', '//', '-D', '-I', '${A}'];

/** The text with a few stretches replaced. */
const damaged = (text: string) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(12), fc.array(fc.constantFrom(...PIECES), { maxLength: 3 })), {
      maxLength: 4,
    })
    .map((edits) =>
      edits.reduce(
        (result, [at, length, pieces]) => result.slice(0, at) + pieces.join('') + result.slice(at + length),
        text,
      ),
    );
const inFile = (path: string, text: string) => filesFrom({ binaries: { [path]: text, 'k.h': '' } });

test.each<[string, string, (text: string) => unknown]>([
  [
    'a config',
    readFileSync(fixture('project/config-v1.json'), 'utf8'),
    (text) => readConfig(inFile('c', text), 'c', RULES),
  ],
  [
    'a baseline',
    readFileSync(fixture('project/baseline-v1.json'), 'utf8'),
    (text) => parseBaseline('b', text, 'check'),
  ],
  [
    'a compilation database',
    '[{"directory":"/","file":"k.c","command":"cc -DA=1 -I inc -include k.h @k.h -std=c11 -o k.o"},{"directory":"b","file":"t/k.c","arguments":["cl","/DA"]}]',
    (text) => withCompileCommands({ files: inFile('c', text), paths: [], compileCommands: 'c' }),
  ],
  [
    'a build file',
    'project(k)\nset(A k.h ${B})\nset(B ${A} inc/*.h)\nadd_library(${PROJECT_NAME} k.c)\ninstall(FILES ${A})',
    (text) => proposeConfig({ files: inFile('CMakeLists.txt', text) }),
  ],
  [
    'a header with ignore comments',
    '/* symaudit-ignore not-pic, lto-only: why */\nint f(char *s);\nint g; // symaudit-ignore x\n#define S "/*"',
    (text) =>
      findIgnoreComments({ files: [{ path: 'k.h', text, language: 'c', skipped: [] }], declarations: [] }, RULES),
  ],
])('%s that is damaged is read or refused', async (_, text, read) => {
  const property = fc.asyncProperty(damaged(text), async (input) => {
    try {
      await read(input);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  await fc.assert(property, settings);
});

test('a baseline reads back any symbol', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), (text) => {
    const entry = { rule: 'not-pic', symbol: `k${text}`, severity: 'error' as const };
    expect(parseBaseline('b', formatBaseline([entry], 'check'), 'check')).toMatchObject([entry]);
  });
  fc.assert(property, settings);
});

test('wildcards match as their regular expression does', () => {
  const words = (...letters: string[]) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
  const property = fc.property(words('a', 'b', '*', '?'), words('a', 'b', '*'), (pattern, text) => {
    expect(matchesWildcards(pattern, text)).toBe(
      new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`).test(text),
    );
  });
  fc.assert(property, settings);
});
