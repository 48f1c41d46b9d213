import { expect, test } from 'vitest';
import { header, project } from '../../support/project.js';

const FILES = { 'include/k.h': header('k_open', 'k_gone') };
const inputs = ['include', 'libk.a'];
const gone = (findings: string[]) => findings.filter((finding) => finding.endsWith('k_gone'));

test('--rule sets a severity without a config, and the last one wins', () => {
  const { findings } = project({}, FILES);
  const withRules = (...rules: string[]) =>
    gone(findings('check', '--no-config', ...inputs, ...rules.flatMap((rule) => ['--rule', rule])));
  expect(withRules('not-exported=off')).toEqual(['error missing-definition k_gone']);
  expect(withRules('missing-definition=off')).toEqual([]);
  expect(withRules('missing-definition=off', 'missing-definition=note')).toEqual(['note missing-definition k_gone']);
});

test("--rule wins over the config's rules and a library's", () => {
  const rules = { 'missing-definition': 'off' };
  const { findings } = project({ inputs, rules, libraries: { k: { rules } } }, FILES);
  expect(gone(findings('check'))).toEqual([]);
  expect(gone(findings('check', '--rule=missing-definition=warning'))).toEqual(['warning missing-definition k_gone']);
});

test('--rule serves the other commands too', () => {
  const { symaudit, run } = project({}, FILES);
  run('cp libk.a libj.a');
  const statusWith = (...flags: string[]) => symaudit('clash', 'libk.a', 'libj.a', ...flags).status;
  expect(statusWith('--rule', 'symbol-collision=error')).toBe(1);
  expect(statusWith('--rule', 'symbol-collision=warning')).toBe(0);
});

test.each([
  ['missing-definiton=off', 'no such rule; did you mean missing-definition?'],
  ['missing-definition=fatal', 'comes error, warning, note or off'],
  ['missing-definition', 'comes error, warning, note or off'],
])('--rule %s is refused', (rule, cause) => {
  expect(project({ inputs }, FILES).symaudit('--rule', rule)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});
