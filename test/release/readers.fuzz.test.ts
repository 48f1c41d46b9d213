import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { InputError } from '../../src/model/errors.js';
import { parseExportList } from '../../src/exports/read/read-list.js';
import { formatSnapshot, parseSnapshot } from '../../src/project/snapshot/file.js';
import { judgeRelease } from '../../src/audit/diff/judge.js';
import { listMatcher } from '../../src/exports/list-matcher.js';
import { pairLibraries } from '../../src/release/pair-libraries.js';
import { readSnapshot } from '../../src/audit/diff/read-snapshot.js';
import { loadGrammar } from '../../src/headers/declarations/grammar.js';
import { machineWith } from '../headers/preprocess/support.js';
import { damaged, FUZZ_SETTINGS } from '../names/damage.js';
import { fixture } from '../support/workspace.js';

const SNAPSHOTS = [1, 2].map((version) => readFileSync(fixture(`release/version-${version}.json`), 'utf8'));
const LISTS = [
  'K_1 { global: k_a; k_[a-z]*; "k b"; /* c */ extern "C++" { k::*; "k::f(int)" }; # d\n local: *; };\nK_2 { k_\\?; } K_1;',
  'VERSION { K_1 { local: [!a]?; }; }',
  'LIBRARY "k.dll" ; a\nEXPORTS\n k_a @1 NONAME\n k_b = k_c PRIVATE\n k_d DATA\n f@4 == f\nHEAPSIZE 1,2\n',
  '# a\n_k_a\n_k_*\n',
];

/** Each input must give a result or a refusal that names the file, and some must give each. */
function fuzz(seeds: string[], read: (text: string) => void) {
  const outcomes = new Set<string>();
  const property = fc.property(damaged(seeds), (text) => {
    try {
      read(text);
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^input:/);
      outcomes.add('refused');
    }
  });
  fc.assert(property, FUZZ_SETTINGS);
  expect(outcomes.size).toBe(2);
}

test('damaged export lists are read and matched, or refused', () => {
  const target = parseTriple('x86_64-linux-gnu');
  fuzz(LISTS, (text) => {
    const matcher = listMatcher(parseExportList('input', text), target);
    for (const symbol of ['k_a', '_ZN1k1fEi']) expect(matcher.exports(symbol)).toBeTypeOf('boolean');
  });
});

test('damaged snapshots are read, compared and written back, or refused', async () => {
  await Promise.all([loadGrammar('c'), loadGrammar('c++')]);
  const asRead = (input: string) => readSnapshot(machineWith({ input }), 'input', undefined);
  const whole = asRead(SNAPSHOTS[1]!);
  fuzz(SNAPSHOTS, (text) => {
    const libraries = asRead(text);
    judgeRelease(pairLibraries(libraries, whole));
    judgeRelease(pairLibraries(whole, libraries));
    const stored = parseSnapshot('input', text).libraries;
    const rewritten = formatSnapshot(stored, () => undefined);
    expect(parseSnapshot('input', rewritten).libraries).toEqual(stored);
  });
});
