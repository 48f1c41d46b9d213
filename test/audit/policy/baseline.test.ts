import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { makeReport } from '../../../src/audit/findings/make-report.js';
import { filesFrom } from '../../../src/audit/inputs/memory.js';
import { applyPolicy } from '../../../src/audit/policy/policy.js';
import { readPackageFile } from '../../../src/io/package-files.js';
import { CONFIG, header, LIBK, LIBK_TLS, project, refusal, SAVED_FORMS } from '../../support/project.js';

const RUN = ['include', 'libk.a', '--baseline', 'known.json'];
const BASELINE = 'symaudit.baseline.json';

function withBaseline() {
  const space = project(undefined, { 'include/k.h': header('k_open', 'k_z', 'k_a') });
  return { ...space, update: space.symaudit(...RUN, '--update-baseline') };
}

test('the file is sorted, valid, and holds no line or folder', () => {
  const { update, read } = withBaseline();
  expect(update).toMatchObject({
    status: 0,
    stderr: 'symaudit: wrote 2 known findings to known.json (2 added, 0 removed)\n',
  });
  expect(read('known.json').split('\n')).toEqual([
    '{',
    '  "version": 1,',
    '  "command": "check",',
    '  "findings": [',
    '    { "rule": "missing-definition", "symbol": "k_a", "severity": "error" },',
    '    { "rule": "missing-definition", "symbol": "k_z", "severity": "error" }',
    '  ]',
    '}',
    '',
  ]);
  expect(
    new Ajv().validate(JSON.parse(readPackageFile('schemas/baseline.schema.json')), JSON.parse(read('known.json'))),
  ).toBe(true);
});

test('moved findings stay known, a new one fails, and a fixed one is reported', () => {
  const { check, write } = withBaseline();
  write('include/k.h', header('k_open', 'k_new'));
  write('include/moved.h', ['', ...header('k_a')]);
  expect(check(...RUN)).toEqual(['error missing-definition k_new', 'note stale-baseline k_z']);
});

test.each(Object.entries(SAVED_FORMS))('a baseline saved with %s reads as a clean one', (_, save) => {
  const { check, read, write } = withBaseline();
  write('known.json', save(read('known.json')));
  expect(check(...RUN)).toEqual([]);
});

test.each([
  ['{ "version": 1, "findings": [', ':1:30: not valid JSON: a ] should come here'],
  ['{ "version": 2, "known": {} }', ':1:14: has version 2, but this symaudit reads only version 1; update symaudit'],
  ['{ "name": "k", "version": "1.0.0" }', ': is not a symaudit baseline'],
  ['{ "version": 1, "findings": [{ "rule": "x" }] }', ':1:30: a baseline entry needs a "rule" and a "symbol"'],
  [
    '{ "version": 1, "command": "diff", "findings": [] }',
    ': is the baseline of symaudit diff; give check a file of its own',
  ],
])('%s is refused and left as it is', (text, problem) => {
  const { symaudit, read } = project(undefined, { 'known.json': text });
  expect(symaudit(...RUN)).toMatchObject(refusal(`known.json${problem}`));
  expect(symaudit(...RUN, '--update-baseline')).toMatchObject(refusal(`known.json${problem}`));
  expect(read('known.json')).toBe(text);
});

test('a baseline must exist, and be named', () => {
  const { symaudit } = project(undefined);
  expect(symaudit(...RUN)).toMatchObject(refusal('known.json: no such baseline; --update-baseline writes it'));
  expect(symaudit('include', 'libk.a', '--update-baseline')).toMatchObject(
    refusal('--update-baseline needs --baseline FILE, to say which file to write'),
  );
});

describe('with a config', () => {
  const libraries = { plain: { inputs: 'libk.a' }, tls: { inputs: 'libk-tls.a' } };
  function variants() {
    const space = project(
      { inputs: 'include', libraries },
      { 'include/k.h': header('k_open', 'k_tls'), 'libk-tls.a': LIBK_TLS },
    );
    space.symaudit('--update-baseline');
    return space;
  }

  test("one variant's known fault does not hide another's new one", () => {
    const { check, write } = variants();
    expect(check()).toEqual([]);
    write('libk-tls.a', LIBK);
    expect(check()).toEqual(['error missing-definition k_tls']);
  });

  test('a run of one library leaves the entries of the others alone', () => {
    const { check, read, symaudit } = variants();
    const before = read(BASELINE);
    expect(check('--library', 'tls')).toEqual([]);
    expect(symaudit('--library', 'tls', '--update-baseline').status).toBe(0);
    expect(read(BASELINE)).toBe(before);
  });

  test('a run of other inputs cannot update it', () => {
    expect(variants().symaudit('include', 'libk.a', '--update-baseline')).toMatchObject({ status: 2, stdout: '' });
  });

  test('the entries of a library that is gone are stale', () => {
    const { check, write } = variants();
    write(CONFIG, JSON.stringify({ inputs: 'include', libraries: { tls: libraries.tls } }));
    expect(check()).toEqual(['note stale-baseline k_tls']);
  });
});

describe('what counts as the same finding', () => {
  const reportOf = (part: object) =>
    makeReport(
      'clash',
      [{ rule: 'symbol-collision', severity: 'warning', name: 'f', message: '', locations: [], ...part }],
      [],
    );
  const inFile = (file: string) => ({ name: file, locations: [{ file }] });

  test.each([
    [{ symbol: 'f' }, { symbol: '_f' }, true],
    [inFile('/ci/1/libk.a'), inFile('build/libk.a'), true],
    [{ severity: 'error' }, { severity: 'warning' }, true],
    [{ severity: 'warning' }, { severity: 'error' }, false],
    [{ signature: 'f(int)' }, { signature: 'f(char)' }, false],
    [{ symbol: '_Z1fi' }, { symbol: '_Z1fc' }, false],
    [{}, { rule: 'duplicate-definition' }, false],
  ])('%j, then %j: %s', async (before, after, isKnown) => {
    const { baselineUpdate } = await applyPolicy(reportOf(before), {
      files: filesFrom({}),
      baseline: 'b',
      updateBaseline: true,
    });
    const { report } = await applyPolicy(reportOf(after), {
      files: filesFrom({ binaries: { b: baselineUpdate.text } }),
      baseline: 'b',
    });
    expect(report.summary.baselined).toBe(Number(isKnown));
  });

  test('another command obeys only its own section of the config', async () => {
    const severitiesUnder = async (config: object) => {
      const { report } = await applyPolicy(reportOf({}), {
        files: filesFrom({ binaries: { [CONFIG]: JSON.stringify(config) } }),
      });
      return report.findings.map(({ severity }) => severity);
    };
    const rules = { 'symbol-collision': 'note' };
    expect([await severitiesUnder({ rules }), await severitiesUnder({ clash: { rules } })]).toEqual([
      ['warning'],
      ['note'],
    ]);
  });
});
