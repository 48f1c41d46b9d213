import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { gate } from '../../../src/audit/gate/gate.js';
import { filesFrom } from '../../../src/audit/inputs/memory.js';
import { fixture } from '../../support/workspace.js';
import { CONFIG, header, LIBK, LIBK_TLS, project, refusal } from '../../support/project.js';

const inputs = ['include', 'libk.a'];
const TLS_HEADER = ['int k_open(void);', '#ifdef K_TLS', 'int k_tls(void);', '#endif'];

describe('finding the config', () => {
  test('plain symaudit is the gate, from any folder of the project', () => {
    const { symauditIn, write } = project(
      { inputs, exclude: 'detail/*.h' },
      { 'a/b/x': '', 'include/detail/d.h': header('k_d') },
    );
    expect(symauditIn('a/b').status).toBe(0);
    write('include/k.h', header('k_open', 'k_new'));
    expect(symauditIn('a/b')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('../../include/k.h:2:5: error'),
    });
  });

  test('a config above the checkout is not used', () => {
    const { symauditIn } = project({ inputs }, { 'inner/.git': '' });
    expect(symauditIn('inner')).toMatchObject({ status: 2, stderr: expect.stringContaining('symaudit init') });
  });

  test('--config names another, and --no-config none', () => {
    const { check } = project(
      { defines: 'K_TLS' },
      { 'include/k.h': TLS_HEADER, 'ci [1]/c.json': '{ "inputs": ["../include", "../*.a"] }' },
    );
    expect(check(...inputs)).toEqual(['error missing-definition k_tls']);
    expect(check(...inputs, '--no-config')).toEqual([]);
    expect(check('--config', 'ci [1]/c.json')).toEqual([]);
  });

  test('a config with no inputs, or a glob with no match, is refused', () => {
    expect(project({}).symaudit()).toMatchObject(refusal(`${CONFIG}: has no "inputs" to audit`));
    expect(project({ inputs: ['include', 'build/**/*.{a,so}'] }).symaudit()).toMatchObject(
      refusal('build/**/*.{a,so}: matches no file; is the project built?'),
    );
  });

  test('no report may replace it', () => {
    const { symaudit } = project({ inputs });
    expect(symaudit('--output', CONFIG)).toMatchObject({ status: 2, stderr: expect.stringContaining('is an input') });
  });
});

describe('flags win', () => {
  test('over macros', () => {
    const files = { 'include/k.h': TLS_HEADER };
    expect(project({ inputs, defines: 'K_TLS' }, files).check('-UK_TLS')).toEqual([]);
    expect(project({ inputs, undefines: 'K_TLS' }, files).check('-DK_TLS')).toEqual(['error missing-definition k_tls']);
  });

  test('over failOn', () => {
    const config = { inputs, failOn: 'warning', rules: { 'missing-definition': 'warning' } };
    const { symaudit } = project(config, { 'include/k.h': header('k_open', 'k_new') });
    expect([symaudit().status, symaudit('--fail-on', 'error').status]).toEqual([1, 0]);
  });

  test('over inputs, and the ignores of those are not called unused', () => {
    const ignore = [{ name: 'k_hook', reason: 'r' }];
    const { check } = project({ inputs, ignore }, { 'other.h': header('k_open', 'k_other') });
    expect(check('other.h', 'libk.a')).toEqual(['error missing-definition k_other']);
  });
});

describe('libraries', () => {
  const libraries = { plain: { inputs: 'libk.a' }, tls: { inputs: 'libk-tls.a', defines: 'K_TLS' } };
  const variants = (config = {}, lines = TLS_HEADER) =>
    project({ inputs: 'include', libraries, ...config }, { 'include/k.h': lines, 'libk-tls.a': LIBK_TLS });

  test('each is audited with its own options, and what they share is counted once', () => {
    expect(variants().report('check')).toMatchObject({
      findings: [],
      summary: { headers: 1, declarations: 2, symbols: 3 },
    });
  });

  test('a finding says where it was found', () => {
    const { report, write } = variants();
    write('libk-tls.a', LIBK);
    expect(report('check').findings.map(({ name, details }) => [name, details.at(-1)])).toEqual([
      ['k_tls', `Found in the config's "tls".`],
    ]);
  });

  test('an ignore that one of them needs is not unused', () => {
    const lines = [...TLS_HEADER, '// symaudit-ignore missing-definition: r', 'int k_tls(void);'].filter(
      (_, index) => index !== 2,
    );
    const { check } = variants({}, lines);
    expect([check(), check('--library', 'tls')]).toEqual([[], []]);
  });

  test('a misspelt one is refused', () => {
    expect(variants().symaudit('--library', 'plian')).toMatchObject(
      refusal(`${CONFIG}: has no library "plian"; did you mean "plain"?`),
    );
  });
});

describe('ignores', () => {
  const files = { 'include/k.h': header('k_open', 'k_hook_a', 'k_hook_b'), 'include/k/extra.h': header('k_extra') };
  const left = (ignore: object) =>
    project({ inputs, ignore: [{ ...ignore, reason: 'r' }] }, files)
      .check()
      .map((line) => line.split(' ').at(-1))
      .sort();

  test.each([
    [{ name: 'k_hook_a' }, ['k_extra', 'k_hook_b']],
    [{ name: ['k_hook_?', '*xtra'] }, []],
    [{ header: 'extra.h' }, ['k_hook_a', 'k_hook_b']],
    [{ header: './include/k/' }, ['k_hook_a', 'k_hook_b']],
    [{ header: 'include/*.h', name: '*_b', rule: 'missing-definition' }, ['k_extra', 'k_hook_a']],
  ])('%j leaves %j', (ignore, names) => expect(left(ignore)).toEqual(names));

  test('one that matches nothing is reported at its line', () => {
    const { report } = project(
      {
        inputs,
        ignore: [
          { rule: 'not-exported', name: 'k_hook_a', reason: 'r' },
          { name: 'k_*', reason: 'r' },
        ],
      },
      files,
    );
    expect(report('check')).toMatchObject({
      findings: [
        { rule: 'unused-ignore', severity: 'warning', name: 'k_hook_a', locations: [{ file: CONFIG, line: 9 }] },
      ],
      summary: { errors: 0, warnings: 1, ignored: 3 },
    });
  });
});

test('the version-1 config and baseline open', () => {
  const saved = (name: string) => readFileSync(fixture(`project/${name}`));
  const { report } = project(undefined, {
    [CONFIG]: saved('config-v1.json'),
    'baseline-v1.json': saved('baseline-v1.json'),
    'include/k.h': [...TLS_HEADER, ...header('k_hook_a', 'k_old')],
    'generated/k_config.h': '',
    'sdk/sdk.h': '',
    'src/k.c': '',
    'libk-tls.a': LIBK_TLS,
  });
  expect(report('check')).toMatchObject({ findings: [], summary: { ignored: 2, baselined: 2 } });
});

test('the gate runs in memory, and leaves writing to its caller', async () => {
  const binaries = {
    [CONFIG]: JSON.stringify({ inputs }),
    'include/k.h': header('k_open', 'k_old').join('\n'),
    'libk.a': LIBK,
  };
  const { baselineUpdate } = await gate({ files: filesFrom({ binaries }), updateBaseline: true });
  expect(baselineUpdate).toMatchObject({ file: 'symaudit.baseline.json', entries: 1, added: 1, removed: 0 });
  const { report } = await gate({
    files: filesFrom({ binaries: { ...binaries, [baselineUpdate.file]: baselineUpdate.text } }),
  });
  expect(report.summary).toMatchObject({ errors: 0, baselined: 1 });
});
