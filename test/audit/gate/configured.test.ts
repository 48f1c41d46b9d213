import { expect, test } from 'vitest';
import { LIBK_TLS, project } from '../../support/project.js';

const FILES = {
  'include/k.h': ['int k_open(void);', '#ifdef K_TLS', 'int k_tls(void);', '#endif'],
  'libk.a': LIBK_TLS,
};
const inputs = ['include', 'lib*.a'];
const COMMANDS = [['exports', '--as', 'version-script'], ['decls']];

test.each(COMMANDS)("%s takes the config's inputs and macros", (...command) => {
  const { symaudit } = project({ inputs, defines: 'K_TLS' }, FILES);
  expect(symaudit(...command).stdout).toContain('k_tls');
  expect(symaudit(...command, 'include', 'libk.a').stdout).toContain('k_tls');
  for (const flags of [['--no-config', 'include', 'libk.a'], ['-UK_TLS']]) {
    const { stdout } = symaudit(...command, ...flags);
    expect([stdout.includes('k_open'), stdout.includes('k_tls')]).toEqual([true, false]);
  }
});

test('snapshot writes the same as when it is told all that the config says', () => {
  const { symaudit } = project({ inputs, defines: 'K_TLS' }, FILES);
  const told = (...flags: string[]) => symaudit('snapshot', '--no-config', 'include', 'libk.a', ...flags).stdout;
  expect(symaudit('snapshot').stdout).toBe(told('-DK_TLS'));
  expect(told()).not.toBe(told('-DK_TLS'));
});

test('of several libraries, one must be chosen', () => {
  const { symaudit } = project({ inputs, libraries: { plain: {}, tls: { defines: 'K_TLS' } } }, FILES);
  expect(symaudit('decls')).toMatchObject({ status: 2, stderr: expect.stringContaining('plain and tls; choose one') });
  expect(symaudit('decls', '--library', 'tls').stdout).toContain('k_tls');
  expect(symaudit('decls', '--library', 'plain').stdout).not.toContain('k_tls');
});
