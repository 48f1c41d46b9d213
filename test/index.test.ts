import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as api from '../src/index.js';
import { PROJECT_ROOT } from './support/workspace.js';

const manual = readFileSync(join(PROJECT_ROOT, 'docs/api.md'), 'utf8');
const examples = [...manual.matchAll(/^```js\n(.*?)^```\n\n```text\n(.*?)^```$/gms)].map(([, code, output]) => [
  code,
  output,
]);

/** Inside the project, the name `symaudit` resolves to the built package itself. */
const run = (code: string) =>
  spawnSync(process.execPath, ['--input-type=module', '-e', code], { cwd: PROJECT_ROOT, encoding: 'utf8' });

test('the manual names every export, and gives the output of every example', () => {
  expect(Object.keys(api).filter((name) => !new RegExp(`\`${name}\\b`).test(manual))).toEqual([]);
  expect(examples).toHaveLength(manual.match(/^```js$/gm).length);
});

test.each(examples)('example %# of the manual prints what it says', (code, stdout) => {
  expect(run(code)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('only a run with bindings loads @ts-morph/common, and importing loads no parser', () => {
  const { stdout, stderr } = run(`
    import { readFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    import { check, filesFrom } from 'symaudit';
    const loaded = (name) => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes(name));
    const show = () => console.log(loaded('tree-sitter'), loaded('@ts-morph'));
    const files = filesFrom({ binaries: {
      'k.so': readFileSync('samples/cpp/libledger.so'), 'k.h': 'int k(void);', 'k.js': 'Deno.dlopen("k", { k: {} });',
    } });
    show();
    for (const path of ['k.h', 'k.js']) await check({ paths: [path, 'k.so'], files }).then(show);`);
  expect(stdout + stderr).toBe('false false\ntrue false\ntrue true\n');
});
