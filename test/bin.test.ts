import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, workspace } from './support/workspace.js';

const BYTECODE = `dist/cli-${process.version}-${process.platform}-${process.arch}.bytecode`;
const HELP = 'Exit codes: 0 passed';
const savesBytecode = 'crc32' in zlib;

/** A copy of the built command, whose files a test may damage. */
function installation() {
  const space = workspace();
  const built = readdirSync(join(PROJECT_ROOT, 'dist')).filter((name) => name.startsWith('cli'));
  for (const path of ['bin', ...built.map((name) => `dist/${name}`)])
    cpSync(join(PROJECT_ROOT, path), space.path(path), { recursive: true });
  const node = (args: string) => space.run(`"${process.execPath}" ${args}`);
  return {
    ...space,
    help: () => node('bin/symaudit.js --help'),
    usesBytecode: () => JSON.parse(node(`-p "JSON.stringify(require('./bin/load.js').load().usesBytecode)"`)),
  };
}

test('the command starts from the bytecode that the build saved', () => {
  const { help, usesBytecode } = installation();
  expect(usesBytecode()).toBe(savesBytecode);
  expect(help()).toContain(HELP);
});

test.runIf(savesBytecode).each([
  ['has a zeroed page', (bytes: Buffer) => bytes.fill(0, 4096, 8192)],
  ['is cut short', (bytes: Buffer) => bytes.subarray(0, bytes.length >> 1)],
  ['is empty', () => ''],
])('bytecode that %s is not used', (_, damage) => {
  const { path, write, help, usesBytecode } = installation();
  write(BYTECODE, damage(readFileSync(path(BYTECODE))));
  expect(usesBytecode()).toBe(false);
  expect(help()).toContain(HELP);
});

test('without bytecode, the bundle is compiled', () => {
  const { run, help } = installation();
  run(`rm -f ${BYTECODE}`);
  expect(help()).toContain(HELP);
});

test('an edit of the bundle takes effect, though its length stays', () => {
  const { read, write, help } = installation();
  write('dist/cli.cjs', read('dist/cli.cjs').replace(HELP, HELP.toUpperCase()));
  expect(help()).toContain(HELP.toUpperCase());
});

test.each([
  ['16.20.2', false],
  ['18.18.2', false],
  ['18.19.0', true],
  ['20.0.0', true],
])('Node %s is new enough: %s', (version, isNewEnough) => {
  const { write, run } = installation();
  write('old.cjs', `Object.defineProperty(process.versions, 'node', { value: '${version}' });`);
  const output = run(`"${process.execPath}" --require ./old.cjs bin/symaudit.js --help 2>&1 || echo "exit $?"`);
  if (isNewEnough) expect(output).toContain(HELP);
  else expect(output).toMatch(/^symaudit: needs Node\.js 18\.19 or later, .*\nexit 2\n$/);
});
