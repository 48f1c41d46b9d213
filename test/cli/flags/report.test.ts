import { spawnSync } from 'node:child_process';
import { linkSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, SYMAUDIT, workspace } from '../../support/workspace.js';

const HEADER = 'int stash_gone(void);\n';
const archive = readFileSync(join(PROJECT_ROOT, 'samples/c/libstash.a'));
const project = (more = {}) => workspace({ 'include/k.h': HEADER, 'libk.a': archive, ...more });

test('several reports are written in one run, besides plain text on standard output', () => {
  const { symaudit, read, path } = project();
  const { status, stdout } = symaudit('include', 'libk.a', '--format', 'sarif=out/a', '--format', 'html=out/b');
  expect(status).toBe(1);
  expect(stdout).toContain('include/k.h:1:5: error: stash_gone');
  expect(stdout).not.toContain('\x1b');
  expect(JSON.parse(read('out/a')).version).toBe('2.1.0');
  expect(read('out/b')).toMatch(/^<!doctype html>/);
  expect(readdirSync(path('out'))).toEqual(['a', 'b']);
});

test('a failure that goes only to a file is told on standard error, and an old report is replaced', () => {
  const { symaudit, read } = project({ 'include/a.json': 'old' });
  const run = (...args: string[]) => symaudit('include', 'libk.a', '--output', 'include/a.json', ...args);
  expect(run()).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/ errors and .*; see include\/a.json\n$/),
  });
  expect(JSON.parse(read('include/a.json')).schemaVersion).toBe(1);
  expect(run('--fail-on', 'never')).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test.each([
  ['./libk.a', 'is an input of this run'],
  ['include/k.h', 'is a source file'],
  ['link.txt', 'is an input of this run'],
  ['config/k_config.h', 'is a source file'],
  ['other.a', 'is a binary file'],
  ['include', 'is a folder'],
])('%s is not overwritten, and no report is written', (output, cause) => {
  const { symaudit, path, read, root } = project({ 'other.a': archive, 'config/k_config.h': '' });
  linkSync(path('include/k.h'), path('link.txt'));
  const { status, stderr } = symaudit('include', 'libk.a', '--format', 'json=first.json', '--output', output);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`symaudit: ${output}: ${cause}`)]);
  expect(read('include/k.h')).toBe(HEADER);
  expect(readdirSync(root)).not.toContain('first.json');
});

test('a slip in the flags is refused before any input is read', () => {
  expect(workspace().symaudit('gone.h', 'gone.a', '--format', 'htlm').stderr).toContain('did you mean html?');
});

test('paths for CI services start from the top of the checkout', () => {
  const { path } = workspace({ 'lib/k/k.h': HEADER, 'lib/k/libk.a': archive });
  mkdirSync(path('.git'));
  const { stdout } = spawnSync(process.execPath, [SYMAUDIT, 'k.h', 'libk.a', '--format', 'github'], {
    cwd: path('lib/k'),
    encoding: 'utf8',
  });
  expect(stdout).toContain('::error file=lib/k/k.h,line=1,');
});

test('--quiet leaves what fails the run, and prints nothing for a pass', () => {
  const { symaudit, report } = project();
  const severities = (...flags: string[]) => [
    ...new Set(report('check', 'include', 'libk.a', ...flags).findings.map(({ severity }) => severity)),
  ];
  const asWarnings = ['missing-definition', 'duplicate-definition'].map((rule) => `--rule=${rule}=warning`);
  expect(severities()).toContain('note');
  expect(severities('--quiet')).toEqual(['error']);
  expect(severities('--quiet', ...asWarnings, '--fail-on=warning')).toEqual(['warning']);
  expect(symaudit('include', 'libk.a', '-q')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/ notes?\.\n$/),
  });
  expect(symaudit('include', 'libk.a', '-q', ...asWarnings)).toMatchObject({ status: 0, stdout: '' });
});

test('--color decides where there is no terminal, and leaves files plain', () => {
  const { symaudit, read } = project();
  const hasColor = (...args: string[]) => symaudit(...args).stdout.includes('\x1b[');
  expect(hasColor('include', 'libk.a', '--color', 'always', '--format', 'text=a.txt')).toBe(true);
  expect(read('a.txt')).not.toContain('\x1b');
  expect(hasColor('include', 'libk.a', '--color=always', '--color=never')).toBe(false);
  expect(hasColor('include', 'libk.a', '--color=always', '--no-color')).toBe(false);
  expect(hasColor('explain', 'not-pic', '--color=always')).toBe(true);
  expect(hasColor('symbols', 'libk.a', '--color=always')).toBe(true);
  expect(hasColor('symbols', 'libk.a')).toBe(false);
  expect(hasColor('symbols', 'libk.a', '--format=nm', '--color=always')).toBe(false);
});
