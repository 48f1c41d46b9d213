/** With --no-addons, Node refuses every native addon, as a platform with no working build does. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, SYMAUDIT, workspace } from '../../support/workspace.js';

function samples() {
  const space = workspace();
  cpSync(join(PROJECT_ROOT, 'samples'), space.root, { recursive: true });
  const output = (flags: string, command: string) =>
    space.run(`"${process.execPath}" ${flags} "${SYMAUDIT}" ${command} --format json || [ $? = 1 ]`);
  return { ...space, output };
}

test('the flag does keep the native grammars from loading', () => {
  const { succeeds } = workspace();
  const load = `-e "require('${join(PROJECT_ROOT, 'node_modules/tree-sitter-cpp')}')"`;
  expect(succeeds(`"${process.execPath}" ${load}`)).toBe(true);
  expect(succeeds(`"${process.execPath}" --no-addons ${load}`)).toBe(false);
});

test.each([
  ['check c', 'stash_remove'],
  ['check cpp', 'ledger::'],
  ['decls c/include', 'stash_remove'],
  ['decls cpp/include --all', 'ledger::'],
])('"%s" gives the same result in WebAssembly', (command, name) => {
  const { output } = samples();
  const native = output('', command);
  expect(native).toContain(name);
  expect(output('--no-addons', command)).toBe(native);
});

test('the types of a snapshot are read in WebAssembly too', () => {
  const { output, symaudit } = samples();
  expect(symaudit('snapshot', 'c/include', 'c/libstash.a', '--output', 'api.json').status).toBe(0);
  expect(output('--no-addons', 'diff api.json api.json')).toBe(output('', 'diff api.json api.json'));
});
