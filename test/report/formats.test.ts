import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { formatReport } from '../../src/audit/findings/format-report.js';
import { FORMAT_NAMES } from '../../src/report/formats.js';
import { advice, HOSTILE, leak, missing, reportFilledWith, reportOf } from './example-reports.js';

const mixed = reportOf([leak('k_leak'), missing, advice]);
const leaks = (count: number) => reportOf(Array.from({ length: count }, (_, index) => leak(`k_${index}`)));
const at = (file: string, line = 1) => reportOf([{ ...missing, locations: [{ file, line }] }]);

test.each(FORMAT_NAMES)('%s holds no character that a terminal would obey', async (format) => {
  // eslint-disable-next-line no-control-regex
  expect(await formatReport(reportFilledWith(HOSTILE), format)).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]/);
});

test('JSON gives the report back exactly', async () => {
  const report = reportFilledWith(HOSTILE);
  expect(JSON.parse(await formatReport(report, 'json'))).toEqual(report);
});

test('an unknown format is refused', async () => {
  await expect(formatReport(mixed, 'pdf')).rejects.toThrow(/^pdf: not a format/);
});

describe('SARIF', () => {
  const sarif = async (report, options?) => JSON.parse(await formatReport(report, 'sarif', options));
  const results = async (report, options?) => (await sarif(report, options)).runs[0].results;
  const artifact = async (...args) => (await results(...args))[0].locations[0].physicalLocation.artifactLocation;
  const fingerprints = async (report) => (await results(report)).map((each) => each.partialFingerprints['symaudit/v1']);

  test('is valid against the 2.1.0 schema', async () => {
    const path = createRequire(import.meta.url).resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    // This copy names itself in the way of JSON Schema's draft 4, and is otherwise draft 7.
    const schema = { ...JSON.parse(readFileSync(path, 'utf8')), $schema: undefined };
    delete schema.id;
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    for (const report of [mixed, reportOf([]), reportFilledWith(HOSTILE), reportOf([advice], { libraries: [] })]) {
      validate(await sarif(report));
      expect(validate.errors).toBeNull();
    }
    expect(validate({ ...(await sarif(mixed)), version: '2.0' })).toBe(false);
  });

  test('gives each result its rule, level and region', async () => {
    const [{ tool, results }] = (await sarif(mixed)).runs;
    expect(results.map((result) => [tool.driver.rules[result.ruleIndex].id, result.ruleId, result.level])).toEqual([
      ['missing-definition', 'missing-definition', 'error'],
      ['undeclared-export', 'undeclared-export', 'warning'],
      ['version-info', 'version-info', 'note'],
    ]);
    expect(results.map(({ locations }) => locations[0].physicalLocation.region)).toEqual([
      { startLine: 14, startColumn: 5, endColumn: 11 },
      { startLine: 1 },
      { startLine: 1 },
    ]);
  });

  test('keeps the 25,000 most severe results, and says if there were more', async () => {
    const runOf = async (count: number) => (await sarif(reportOf([...leaks(count).findings, missing]))).runs[0];
    const [full, over] = [await runOf(24_999), await runOf(25_001)];
    expect([full.results.length, full.invocations]).toEqual([25_000, undefined]);
    expect([over.results.length, over.results[0].level]).toEqual([25_000, 'error']);
    expect(over.invocations[0].toolExecutionNotifications[0].message.text).toContain('2 findings');
  });

  test('has paths from the root, and URLs for files outside it', async () => {
    const uriBaseId = '%SRCROOT%';
    expect(await artifact(at(resolve('include/k #1.h')))).toEqual({ uri: 'include/k%20%231.h', uriBaseId });
    expect(await artifact(at('./test/a/../k.h'), { root: 'test' })).toEqual({ uri: 'k.h', uriBaseId });
    expect(await artifact(at('k.h'), { root: 'test' })).toEqual({ uri: pathToFileURL('k.h').href });
  });

  test('has fingerprints that outlast a move, and that differ', async () => {
    expect(await fingerprints(at('k.h', 1))).toEqual(await fingerprints(at(join('moved', 'k2.h'), 90)));
    const overload = { ...missing, signature: 'k_tune(char)' };
    const all = await fingerprints(reportOf([missing, missing, overload, { ...missing, rule: 'not-exported' }]));
    expect(new Set(all).size).toBe(4);
  });

  test('has no placeholder or link in a message', async () => {
    const [result] = await results(reportOf([{ ...advice, message: 'k::operator[](int) {0}' }]));
    expect(result.message.text).toBe('k::operator\\[\\](int) {{0}}');
  });
});

describe('GitHub', () => {
  const lines = async (report, options?) => (await formatReport(report, 'github', options)).trimEnd().split('\n');

  test('has a command for each finding, the errors first', async () => {
    expect(await lines(mixed)).toEqual([
      '::error file=include/k.h,line=14,col=5,endColumn=11,title=symaudit missing-definition::k_tune is declared, but ' +
        'libk.a does not define it%0AIt is declared under #ifdef K_TLS.%0ADefine it, or remove the declaration.%0AAt include/k.h:14:5',
      '::warning file=libk.a,title=symaudit undeclared-export::k_leak is exported, but no header declares it%0AMake it static.%0AAt libk.a(k.o)',
      '::notice title=symaudit version-info::the next version is 3:0:1',
      'Checked 4 declarations in 1 header against 3 symbols: 1 error, 1 warning and 1 note.',
    ]);
  });

  test('lets no name start a command or add a property', async () => {
    const [command, ...rest] = await lines(reportFilledWith(HOSTILE));
    expect(rest).toEqual([expect.stringMatching(/^Checked/)]);
    const properties = command.split('::')[1].split(',');
    expect(properties.map((pair) => pair.split('=')[0])).toEqual(['error file', 'line', 'col', 'endColumn', 'title']);
    expect(command).toContain('%250A');
  });

  test('folds a long run of one cause, unless verbose', async () => {
    expect((await lines(leaks(30))).slice(0, -1)).toEqual([expect.stringContaining('::30 names are exported')]);
    expect(await lines(leaks(30), { verbose: true })).toHaveLength(31);
  });
});

describe('GitLab', () => {
  const issues = async (report, options?) => JSON.parse(await formatReport(report, 'gitlab', options));

  test('gives each finding every field that GitLab requires', async () => {
    const all = await issues(mixed);
    expect(all.map(({ check_name, severity, location }) => [check_name, severity, location.lines.begin])).toEqual([
      ['missing-definition', 'major', 14],
      ['undeclared-export', 'minor', 1],
      ['version-info', 'info', 1],
    ]);
    expect(all[0].description).toContain(missing.message);
    expect(all[2].location.path).toBe(mixed.libraries[0].file);
    expect(await issues(reportOf([]))).toEqual([]);
  });

  test('has paths from the root, and no fingerprint twice', async () => {
    expect((await issues(at('./test/a/k.h'), { root: 'test' }))[0].location.path).toBe('a/k.h');
    const [first, second] = await issues(reportOf([missing, missing]));
    expect(first.fingerprint).not.toBe(second.fingerprint);
  });
});

describe('JUnit', () => {
  test.each([
    ['error', 1],
    ['warning', 2],
    ['never', 0],
  ])('fails the cases that --fail-on %s fails', async (failOn, count) => {
    const xml = await formatReport(mixed, 'junit', { failOn });
    expect(xml).toContain(`<testsuites name="symaudit check" tests="4" failures="${count}"`);
    expect(xml.match(/<failure /g) ?? []).toHaveLength(count);
  });

  test('gives namesakes different names, and a clean run one case', async () => {
    const names = async (report) => (await formatReport(report, 'junit')).match(/(?<=<testcase \S+ name=")[^"]+/g);
    expect(await names(reportOf([missing, missing]))).toEqual(['check', 'k_tune', 'k_tune (2)']);
    expect(await names(reportOf([]))).toEqual(['check']);
  });
});

describe('Markdown', () => {
  test('has the verdict, and then the rules, the errors first', async () => {
    expect((await formatReport(mixed, 'markdown')).match(/^#.*/gm)).toEqual([
      '## symaudit check: failed',
      '### missing-definition: 1 error',
      '### undeclared-export: 1 warning',
      '### version-info: 1 note',
      '### Binaries',
    ]);
  });

  test('folds findings of one cause, and says how many others it leaves out', async () => {
    expect((await formatReport(leaks(30), 'markdown')).match(/^- .*/gm)).toEqual([
      '- `libk.a`: 30 names are exported and declared nowhere',
    ]);
    expect(await formatReport(reportOf(Array.from({ length: 70 }, () => ({ ...missing }))), 'markdown')).toContain(
      'more errors of this kind',
    );
    expect((await formatReport(leaks(30), 'markdown', { verbose: true })).match(/^- /gm)).toHaveLength(30);
  });
});
