/** The built command on the oldest Node that it supports and on a new one. Both come from conda-forge. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, SYMAUDIT, workspace } from '../../support/workspace.js';

const canFetchNode = spawnSync('micromamba', ['--version']).status === 0;

test.runIf(canFetchNode).each(['18.19', '24'])('on Node %s, the samples give the same reports', (version) => {
  const { run } = workspace();
  run(`micromamba create --quiet --yes --prefix "$PWD/node" --channel conda-forge nodejs=${version}`);
  expect(run('node/bin/node --version')).toContain(`v${version}.`);

  const sample = (name: string) => `"${join(PROJECT_ROOT, 'samples', name)}"`;
  for (const command of [`check ${sample('c')}`, `check ${sample('cpp')}`, `clash ${sample('clash')}`]) {
    const report = (node: string) => run(`${node} "${SYMAUDIT}" ${command} --fail-on never`);
    expect(report('node/bin/node')).toBe(report(`"${process.execPath}"`));
  }
});
