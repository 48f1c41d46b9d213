import { spawnSync } from 'node:child_process';
import { parse } from 'yaml';
import { readPackageFile } from '../../../src/io/package-files.js';
import { PROJECT_ROOT, type workspace } from '../../support/workspace.js';

export const action = parse(readPackageFile('action.yml'));

/** Runs the step of action.yml as a runner does. The job's summary is the workspace's file `summary`. */
export function runAction(space: ReturnType<typeof workspace>, inputs: object, actionPath = PROJECT_ROOT) {
  const [step] = action.runs.steps;
  const fill = (text: string) =>
    text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, name) => inputs[name] ?? action.inputs[name].default ?? '');
  const env = Object.fromEntries(Object.entries<string>(step.env).map(([name, value]) => [name, fill(value)]));
  return spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', fill(step.run)], {
    cwd: space.path(fill(step['working-directory'])),
    env: { ...space.env, ...env, GITHUB_ACTION_PATH: actionPath, GITHUB_STEP_SUMMARY: space.path('summary') },
    encoding: 'utf8',
  });
}
