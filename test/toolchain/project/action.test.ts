import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { workspace } from '../../support/workspace.js';
import { action, runAction } from './run-action.js';
import { LIBRARY, recipe } from './support.js';

function checkout() {
  const space = workspace({ ...LIBRARY, '.git/HEAD': '' });
  space.run('mkdir build; cc -c -Iinclude src/k.c; ar rcs build/libk.a k.o');
  return space;
}

test('no expression is pasted into a script, and every input is used', () => {
  const [step, ...others] = action.runs.steps;
  expect([step.run.includes('${{'), others]).toEqual([false, []]);
  expect(Object.keys(action.inputs).filter((name) => !JSON.stringify(step).includes(`inputs.${name} `))).toEqual([]);
});

test("the manual's step passes, then annotates a new prototype and writes the summary and SARIF", () => {
  const space = checkout();
  const inputs = parse(recipe('GitHub Actions')).steps.at(-1).with;
  expect(runAction(space, inputs).status).toBe(0);

  const { status, stdout } = runAction(space, { ...inputs, args: '-DK_TLS', sarif: 'out dir/k.sarif' });
  expect([status, stdout.split('::')[1]]).toEqual([1, expect.stringMatching(/^error file=include\/k.h,line=3,/)]);
  expect(space.read('summary')).toContain('k_tls');
  expect(JSON.parse(space.read('out dir/k.sarif')).runs[0].results).toHaveLength(1);
});

test('the config, the baseline, fail-on and the folder are passed on', () => {
  const space = checkout();
  space.write('c i.json', JSON.stringify({ inputs: ['include', 'build/*.a'], defines: 'K_TLS' }));
  const statusWith = (inputs: object) =>
    runAction(space, { config: '../c i.json', 'working-directory': 'src', ...inputs }).status;
  space.symaudit('--config', 'c i.json', '--baseline', 'src/known.json', '--update-baseline');
  expect([{}, { 'fail-on': 'never' }, { baseline: 'known.json' }].map(statusWith)).toEqual([1, 0, 0]);
});

test('quotes group words, and nothing in an input is run', () => {
  const space = checkout();
  space.run('mv include "my include"');
  const paths = '"my include"\r\nbuild/*.a\n';
  expect(runAction(space, { paths, args: `'-DA=$(touch ran)' "-DB=\`touch ran\`;touch ran"` }).status).toBe(0);
  for (const name of Object.keys(action.inputs).filter((input) => !['working-directory', 'sarif'].includes(input)))
    expect(runAction(space, { paths, [name]: '"; touch ran; $(touch ran)' }).status).toBe(2);
  expect(existsSync(space.path('ran'))).toBe(false);
});

test.each(['out\\libk.a', '"out\\libk.a"', "'out\\libk.a'"])('the path %s keeps its backslash', (library) => {
  const space = checkout();
  space.run("mv build/libk.a 'out\\libk.a'");
  expect(runAction(space, { paths: `include ${library}` }).status).toBe(0);
});
