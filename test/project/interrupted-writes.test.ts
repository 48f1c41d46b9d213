import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { header, project } from '../support/project.js';

/** Lets half of the first write to a file through, and then does as told. */
const interruptWith = (action: string) => `
  const fs = require('node:fs');
  const { writeFileSync } = fs;
  fs.writeFileSync = (file, text) => {
    writeFileSync(file, text.slice(0, text.length / 2));
    ${action};
  };
  require('node:module').syncBuiltinESMExports();`;

describe.each([
  ['baseline', ['--baseline', 'out.json', '--update-baseline']],
  ['report', ['--output', 'out.json']],
])('the old %s stays whole', (_, flags) => {
  function interrupted(action: string) {
    const { symaudit, read, write, env, root } = project(undefined, { 'interrupt.cjs': interruptWith(action) });
    symaudit('include', 'libk.a', ...flags);
    const before = { text: read('out.json'), names: readdirSync(root) };
    write('include/k.h', header('k_open', 'k_new'));
    env.NODE_OPTIONS = '--require ./interrupt.cjs';
    const result = symaudit('include', 'libk.a', ...flags);
    return { result, before, after: { text: read('out.json'), names: readdirSync(root) } };
  }

  test('if the run is killed while it writes', () => {
    const { result, before, after } = interrupted("process.kill(process.pid, 'SIGKILL')");
    expect(result.stdout + result.stderr).toBe('');
    expect(after.text).toBe(before.text);
  });

  test('if the disk fills up, and nothing is left beside it', () => {
    const { result, before, after } = interrupted("throw Object.assign(new Error(), { code: 'ENOSPC' })");
    expect(result).toMatchObject({ status: 2, stderr: 'symaudit: out.json: the disk is full\n' });
    expect(after).toEqual(before);
  });
});
