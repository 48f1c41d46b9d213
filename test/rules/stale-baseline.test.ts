import { expect, test } from 'vitest';
import { findingsOf } from '../../src/rules/rule.js';
import { staleBaseline } from '../../src/rules/stale-baseline.js';

const entry = { rule: 'missing-definition', symbol: 'k_open', severity: 'error' };
const findings = (unmatched: object) =>
  findingsOf(staleBaseline, staleBaseline.policy({ ignores: [], comments: [], baselineEntries: [], ...unmatched }));

test('a fixed entry is a note, whatever severity it had', () => {
  expect(findings({ baselineEntries: [entry] })).toEqual([
    {
      rule: 'stale-baseline',
      severity: 'note',
      name: 'k_open',
      message: 'k_open is fixed: missing-definition no longer reports it',
      help: expect.stringContaining('--update-baseline'),
      locations: [],
      group: 'findings in the baseline are fixed',
    },
  ]);
});

test("an entry's library and line are given where it has them", () => {
  const location = { file: 'known.json', line: 5 };
  expect(findings({ baselineEntries: [{ ...entry, library: 'tls', location }] })).toMatchObject([
    { message: 'k_open is fixed: missing-definition no longer reports it in tls', locations: [location] },
  ]);
});

test('an unmatched ignore is not for this rule', () => {
  expect(findings({ ignores: [{ names: ['k_open'] }] })).toEqual([]);
});
