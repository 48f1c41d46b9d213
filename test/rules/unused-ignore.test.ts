import { expect, test } from 'vitest';
import { findingsOf } from '../../src/rules/rule.js';
import { unusedIgnore } from '../../src/rules/unused-ignore.js';

const location = { file: 'k.h', line: 3 };
const findings = (unmatched: object) =>
  findingsOf(unusedIgnore, unusedIgnore.policy({ ignores: [], comments: [], baselineEntries: [], ...unmatched }));
const ofIgnore = (ignore: object) => findings({ ignores: [{ folder: '.', reason: 'old', location, ...ignore }] });
const ofComment = (comment: object) =>
  findings({ comments: [{ rules: ['not-pic', 'lto-only'], location, ...comment }] });

test('an unmatched baseline entry is not for this rule', () => {
  expect(findings({ baselineEntries: [{ rule: 'not-pic', symbol: 'k', severity: 'error' }] })).toEqual([]);
});

test('an ignore is reported at its place, with its reason', () => {
  expect(ofIgnore({ names: ['k_a', 'k_b'] })).toEqual([
    {
      rule: 'unused-ignore',
      severity: 'warning',
      name: 'k_a, k_b',
      message: 'the ignore of k_a and k_b matches no finding',
      details: ['Its reason was "old".'],
      help: expect.stringContaining('Delete the ignore'),
      locations: [location],
    },
  ]);
});

test.each([
  [{ names: ['k'], headers: ['k.h'] }, 'the ignore of k matches no finding'],
  [{ headers: ['k.h'], rules: ['not-pic', 'lto-only'] }, 'the ignore of k.h matches no finding of not-pic or lto-only'],
  [{ rules: ['not-pic'] }, 'the ignore of not-pic matches no finding'],
])('an ignore is known by its names, else its headers, else its rules: %j', (ignore, message) => {
  expect(ofIgnore(ignore)).toMatchObject([{ message }]);
});

test('a comment that matches nothing is to be deleted or moved', () => {
  expect(ofComment({ subject: 'k_open' })).toMatchObject([
    {
      name: 'k_open',
      message: 'this symaudit-ignore comment matches no finding of not-pic or lto-only',
      help: expect.stringContaining('Delete the comment'),
      locations: [location],
    },
  ]);
});

test('a malformed comment is told its flaw and the right form', () => {
  expect(ofComment({ flaw: 'gives no reason' })).toMatchObject([
    {
      name: 'symaudit-ignore',
      message: 'this symaudit-ignore comment gives no reason',
      help: expect.stringContaining('RULE: reason'),
    },
  ]);
});
