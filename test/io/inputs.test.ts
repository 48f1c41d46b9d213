import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture, workspace } from '../support/workspace.js';

const project = () =>
  workspace({
    'libk.so': readFileSync(fixture('release/libk.so.1')),
    'lib/liba.so': readFileSync(fixture('release/libk.so.1')),
    'lib/libb.so': readFileSync(fixture('release/libk.so.1')),
    'k.h': ['#include "parts.txt"'],
    'parts.txt': ['int k_open(void);'],
    'line.rsp': ['-shared libk.so --version-script=k.map'],
    'k.map': ['{ global: k_*; };'],
    'symaudit.config.json': '{ "version": 1 }',
    'build/compile_commands.json': '[{ "directory": ".", "file": "k.c", "command": "cc -c k.c" }]',
  });

test.each([
  ['line.rsp', 'link --output line.rsp -- ld @line.rsp'],
  ['k.map', 'link --output k.map -- ld @line.rsp'],
  ['parts.txt', 'k.h libk.so --output parts.txt'],
  ['parts.txt', 'exports k.h libk.so --as version-script --output parts.txt'],
  ['parts.txt', 'snapshot k.h libk.so --output parts.txt'],
  ['symaudit.config.json', 'k.h libk.so --output symaudit.config.json'],
  ['build/compile_commands.json', 'k.h libk.so --compile-commands build --output build/compile_commands.json'],
])('%s is not replaced by: %s', (file, command) => {
  const { symaudit, read } = project();
  const before = read(file);
  const { status, stderr } = symaudit(...command.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${file}: is an input of this run`)]);
  expect(read(file)).toBe(before);
});

test.each(['symaudit.config.json', 'parts.txt'])('%s is not replaced by a baseline', (file) => {
  const { symaudit, read } = project();
  const before = read(file);
  expect(symaudit('k.h', 'libk.so', '--baseline', file, '--update-baseline').status).toBe(2);
  expect(read(file)).toBe(before);
});

test('an old report in a folder of libraries is no input', () => {
  const { symaudit, write, read } = project();
  write('lib/report.txt', 'an old report');
  expect(symaudit('clash', 'lib', '--output', 'lib/report.txt').status).toBe(0);
  expect(read('lib/report.txt')).not.toBe('an old report');
});
