import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, workspace } from '../support/workspace.js';

const VERSION_1 = readFileSync(fixture('release/version-1.json'), 'utf8');
const VERSION_2 = readFileSync(fixture('release/version-2.json'), 'utf8');
const LIBRARY = fixture('release/libk.so.1');
const HEADER = fixture('release/k.h');
const TYPES = fixture('release/types.hpp');

test('a version-2 snapshot opens, with its layouts', () => {
  const edited = VERSION_2.replace('"value": 1 }', '"value": 2 }').replace('"slot": 2', '"slot": 3');
  const w = workspace({ 'api.json': VERSION_2, 'edited.json': edited });
  expect(w.findings('diff', 'api.json', LIBRARY, '--new-headers', TYPES)).toEqual(['note version-info libk.so.1']);
  expect(w.findings('diff', 'edited.json', 'api.json')).toEqual([
    'error changed-type k_mode',
    'warning changed-type k_source',
    'note version-info libk.so.1',
  ]);
});

test('the report says that a version-1 snapshot holds no layouts', () => {
  const w = workspace({ 'one.json': VERSION_1, 'two.json': VERSION_2 });
  const scope = (old: string) => w.symaudit('diff', old, LIBRARY, '--new-headers', TYPES).stdout;
  expect(scope('one.json')).toMatch(/Struct layout, .* not compared.\n.*version 1, which holds no layouts/);
  expect(scope('two.json')).not.toMatch(/Struct layout|no layouts/);
});

test('a version-1 snapshot opens, with its internals, sizes, prototypes and libtool version', () => {
  const edited = VERSION_1.replace('"size": 16', '"size": 8')
    .replace('int (int)', 'int (double)')
    .replace('scratch', 'spare');
  const w = workspace({ 'api.json': VERSION_1, 'edited.json': edited });
  expect(w.findings('diff', 'api.json', LIBRARY, '--new-headers', HEADER)).toEqual(['note version-info libk.so.1']);
  expect(
    w
      .report('diff', 'edited.json', LIBRARY, '--new-headers', HEADER)
      .findings.map(({ severity, message }) => `${severity}: ${message}`),
  ).toEqual([
    'error: k_close changed type from int (double) to int (int)',
    'error: k_table grew from 8 to 16 bytes',
    'warning: spare is gone from libk.so.1',
    'note: scratch is new in libk.so.1, and no part of the public API',
    'note: after -version-info 3:5:2, this release should have 4:0:0',
  ]);
});

test.each([
  ['int (int)', 'typedef int wide __attribute__((mode(DI))); int k_close(wide);', false],
  ['int (int)', 'typedef int four __attribute__((vector_size(16))); int k_close(four);', false],
  ['int (int (*)[K_COUNT])', 'enum { K_COUNT = 4 }; int k_close(int (*)[K_COUNT]);', false],
  ['int (int (*)[K_COUNT])', 'enum { K_COUNT = 4 }; int k_close(double (*)[K_COUNT]);', true],
  ['int (int (*)[3])', 'int k_close(int (*)[4]);', true],
  ['int (int)', 'int k_close(long);', true],
])('what version 1 stored as "%s" is changed in "%s": %s', (stored, declaration, isChanged) => {
  const w = workspace({
    'api.json': VERSION_1.replace('int (int)', stored),
    'k.h': ['int k_open(const char *);', 'extern int k_table[4];', declaration],
  });
  const findings = w.findings('diff', 'api.json', LIBRARY, '--new-headers', 'k.h');
  expect(findings.some((finding) => finding.endsWith('changed-symbol k_close'))).toBe(isChanged);
});

test("a name that is since known to be the toolchain's is not taken for a removal", () => {
  const w = workspace({ 'api.json': VERSION_1.replace('"scratch"', '"__bss_start"') });
  expect(w.findings('diff', 'api.json', LIBRARY)).toEqual(['note added-symbol scratch', 'note version-info libk.so.1']);
});

test('a snapshot is the same from any folder and in any order of its inputs', () => {
  const w = workspace({ 'some where/types.hpp': readFileSync(TYPES), 'libk.so.1': readFileSync(LIBRARY) });
  expect(w.symaudit('snapshot', LIBRARY, TYPES, '--version-info', '3:5:2').stdout).toBe(VERSION_2);
  expect(w.symaudit('snapshot', 'some where', 'libk.so.1', '--version-info', '3:5:2').stdout).toBe(VERSION_2);
});

test('a snapshot saved by PowerShell reads the same', () => {
  const w = workspace({ api: Buffer.from(`\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`, 'utf16le') });
  expect(w.findings('diff', 'api', LIBRARY)).toEqual(['note version-info libk.so.1']);
});

describe('refusals', () => {
  const refusal = (files: Record<string, string>, ...args: string[]) => {
    const { status, stdout, stderr } = workspace(files).symaudit(...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    return stderr;
  };

  test.each([
    ['{ "version": 3, "units": [] }', 'api.json:1:14: has version 3, but this symaudit reads only versions 1 to 2'],
    [VERSION_2.replace('"offset": 8', '"offset": 1.5'), '"offset" must be a whole number'],
    [VERSION_2.replace('"value": 1 }', '"value": "one" }'), '"value" must be a whole number'],
    [VERSION_2.replace('"type": "long", ', ''), '"type" is missing here'],
    [VERSION_1.slice(0, 400), 'not valid JSON'],
    ['', 'api.json: is empty'],
    ['{ "version": 1, "findings": [] }', 'api.json: is not a symaudit snapshot'],
    ['{ "version": 1, "libraries": [] }', 'the snapshot holds no library'],
    [VERSION_1.replace('"kind": "data", ', ''), '"kind" is missing here'],
    [VERSION_1.replace('"size": 16', '"size": -1'), '"size" must be a number of bytes'],
    [VERSION_1.replace('k_close', 'k_open'), 'k_open is listed twice'],
    [VERSION_1.replace('"arch": "x86_64"', '"arch": "aarch64"'), 'have no library in common'],
  ])('snapshot %#', (text, cause) => {
    expect(refusal({ 'api.json': text }, 'diff', 'api.json', LIBRARY)).toContain(cause);
  });

  test.each(['1:0:2', '1.2.3', '03:0:0', ''])('--version-info "%s"', (version) => {
    expect(refusal({}, 'diff', LIBRARY, LIBRARY, '--version-info', version)).toContain('write CURRENT:REVISION:AGE');
  });

  test('headers for a snapshot, headers for a release, and a snapshot of headers alone', () => {
    expect(refusal({ 'api.json': VERSION_1 }, 'diff', 'api.json', LIBRARY, '--old-headers', HEADER)).toContain(
      'is a snapshot',
    );
    expect(refusal({}, 'diff', HEADER, LIBRARY)).toContain('holds no library');
    expect(refusal({}, 'snapshot', HEADER)).toContain('no library to record');
  });

  test('an input is not overwritten', () => {
    const w = workspace({ 'k.h': readFileSync(HEADER) });
    expect(w.symaudit('snapshot', '.', LIBRARY, '--output', 'k.h').status).toBe(2);
    expect(w.read('k.h')).toBe(readFileSync(HEADER, 'utf8'));
  });
});
