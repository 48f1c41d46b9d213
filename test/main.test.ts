import { expect, test } from 'vitest';
import { workspace } from './support/workspace.js';

test('a misspelt command is refused with the right one', () => {
  expect(workspace().symaudit('chekc', 'k.h')).toMatchObject({
    status: 2,
    stderr: 'symaudit: chekc: no such file, folder or command; did you mean check?\n',
  });
});

test('a word is a path if it exists, or is like no command', () => {
  const { symaudit } = workspace({ 'export/k.h': 'int k(void);\n' });
  expect(symaudit('export').stderr).toContain('no library or object file to audit');
  expect(symaudit('include').stderr).toBe('symaudit: include: no such file or folder\n');
});

test('-output is not read as -o utput', () => {
  const { symaudit } = workspace({ 'k.h': 'int k(void);\n' });
  expect(symaudit('exports', '--as=def', '-output', 'k.h').stderr).toContain('did you mean --output?');
  expect(symaudit('exports', '--as=def', '-ok.def', 'k.h').stderr).toBe('symaudit: wrote 1 symbol to k.def\n');
});
