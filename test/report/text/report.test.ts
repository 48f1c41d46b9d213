import { expect, test } from 'vitest';
import { makeReport } from '../../../src/audit/findings/make-report.js';
import { formatText } from '../../../src/report/text/report.js';

const missing = {
  rule: 'missing-definition',
  severity: 'error',
  name: 'k_tune',
  message: 'k_tune is declared, but libk.a does not define it',
  details: ['A cause.'],
  help: 'Define it.',
  locations: [{ file: 'k.h', line: 14, column: 6, length: 6, sourceLine: '\tint k_tune(int level);' }],
} as const;
const leaks = (count, group?) =>
  Array.from({ length: count }, (_, n) => ({
    rule: 'undeclared-export',
    severity: 'warning',
    name: `leak_${n}`,
    message: `leak_${n} is exported`,
    locations: [{ file: 'libk.so' }],
    group,
  }));
const textOf = (findings, options?) =>
  formatText(makeReport('check', findings, [], { headers: 1, declarations: 2 }), options);

test('a finding has its place, its code frame, its cause and its fix', () => {
  expect(textOf([missing]).split('\n')).toEqual([
    'k.h:14:6: error: k_tune is declared, but libk.a does not define it [missing-definition]',
    '   14 |     int k_tune(int level);',
    '      |         ^~~~~~',
    '  A cause.',
    '  help: define it.',
    '',
    'Checked 2 declarations in 1 header against 0 symbols: 1 error.',
    '',
  ]);
});

test('findings of one cause fold into a few lines, and --verbose unfolds them', () => {
  const findings = leaks(2000, 'names are exported');
  expect(textOf(findings)).toContain('libk.so: warning: 2,000 names are exported');
  expect(textOf(findings).split('\n').length).toBeLessThan(12);
  expect(textOf(findings, { verbose: true }).match(/\[undeclared-export\]/g)).toHaveLength(2000);
});

test('a long run of one warning is cut sooner than one of errors', () => {
  expect(textOf(leaks(50))).toContain('and 44 more warnings of this kind');
  expect(textOf(leaks(50).map((leak) => ({ ...leak, severity: 'error' }))).match(/: error: /g)).toHaveLength(50);
});

test('there is colour only when asked for, and text from a file cannot drive the terminal', () => {
  const hostile = '\x1b[2J\r\n\u202e';
  const finding = {
    ...missing,
    message: hostile,
    details: [hostile],
    help: hostile,
    locations: [{ file: hostile, line: 1, column: 1, sourceLine: hostile }],
  };
  const text = textOf([finding, ...leaks(9, hostile).map((leak) => ({ ...leak, name: hostile }))]);
  for (const character of ['\x1b', '\r', '\u202e']) expect(text).not.toContain(character);
  expect(textOf([missing], { color: true })).toContain('\x1b[1;31merror:');
});
