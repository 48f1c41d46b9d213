import { expect, test } from 'vitest';
import { PROJECT_ROOT, SYMAUDIT, workspace } from '../../support/workspace.js';

test('a terminal gets colour unless NO_COLOR is set, and a file never does', () => {
  const { env, run, read } = workspace();
  Object.assign(env, { NODE: process.execPath, SYMAUDIT, SAMPLE: `${PROJECT_ROOT}/samples/c`, TERM: 'xterm' });
  const command = '"$NODE" "$SYMAUDIT" "$SAMPLE/include" "$SAMPLE/libstash.a" --format text=a.txt --fail-on never';
  // script(1) runs a command on a terminal of its own.
  const shown = (noColor: string) => run(`NO_COLOR=${noColor} script -qec '${command} 2>/dev/null' /dev/null`);
  expect(shown('1')).not.toContain('\x1b[');
  expect(shown('')).toContain('\x1b[1;31merror:');
  expect(read('a.txt')).not.toContain('\x1b');
});
