import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { symbols } from '../../src/audit/symbols/symbols.js';
import { formatAsNm } from '../../src/report/symbols/nm.js';
import { SYMAUDIT, workspace } from '../support/workspace.js';
import { archiveOf, BINARIES, built, bytesOf, STUB_V4 } from './support.js';

const withFixtures = (...names: string[]) => workspace(Object.fromEntries(names.map((name) => [name, bytesOf(name)])));
const stubOf = (...names: string[]) => STUB_V4.replace('_k_open', names.map((name) => JSON.stringify(name)).join());

test.each(BINARIES.filter((name) => existsSync(built(`${name}.nm`))))(
  '%s is listed as llvm-nm -S lists it',
  async (name) => {
    const files = filesFrom({ binaries: { [name]: bytesOf(name) } });
    const listing = await symbols({ files, paths: [name], asNm: true, withSizes: true });
    expect([...formatAsNm(listing, { printSize: true })].join('')).toBe(readFileSync(built(`${name}.nm`), 'utf8'));
  },
);

test('the table says who can link to each symbol', () => {
  expect(withFixtures('static.lib').symaudit('symbols', 'static.lib').stdout.split('\n')).toEqual([
    'static.lib: MSVC static library for i386, 2 members, 9 symbols',
    '',
    'Member                     Scope      Kind      Size  Name',
    '----------------------------------------------------------------',
    'k.o                        global     function        _k_hidden',
    'k.o                        weak       function        _k_hook',
    'k.o                        global     data            _k_level',
    'k.o                        global     data            _k_limit',
    'k.o                        global     function        _k_open',
    'k.o                        undefined  -               _k_outside',
    'k.o                        local      function        _k_private',
    'k.o                        common     data         4  _k_shared',
    'member-with-a-long-name.o  global     function        _k_outside',
    '',
  ]);
});

test('JSON has the whole record', () => {
  const { schemaVersion, files } = withFixtures('elf64.so').report('symbols', '-D', '--defined-only', 'elf64.so');
  expect([schemaVersion, files[0].soname]).toEqual([1, 'libk.so.1']);
  expect(files[0].members[0].symbols[1]).toMatchObject({
    name: 'k_level',
    kind: 'data',
    size: 4,
    value: expect.stringMatching(/^0x[\da-f]+$/),
    version: { name: 'K_1', isDefault: true },
  });
});

test('-j gives bare names, for a pipe', () => {
  expect(withFixtures('gnu.a').symaudit('symbols', '-ju', 'gnu.a').stdout).toBe('k_outside\n');
});

describe('--find', () => {
  test('searches a folder of any formats, and goes on past a damaged file', () => {
    const { symaudit, write } = withFixtures('sectionless.so', 'macho.o', 'import.lib', 'gnu.a');
    write('cut.a', bytesOf('gnu.a').subarray(0, 300));
    write('README', 'k_level');
    const { stdout, stderr, status } = symaudit('symbols', '--find', 'k_level', '.');
    expect(
      stdout
        .split('\n')
        .slice(2, -1)
        .map((line) => line.replace(/ .* {2}/, ' ')),
    ).toEqual(['gnu.a(k.o) k_level', 'import.lib __imp__k_level', 'macho.o _k_level', 'sectionless.so k_level@@K_1']);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^symaudit: cut\.a.*damaged at offset/)]);
  });

  test('exits 1 with a near spelling if nothing defines the name', () => {
    expect(withFixtures('gnu.a').symaudit('symbols', '--find', 'k_opne', 'gnu.a')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: 'symaudit: k_opne is not defined in the file; did you mean k_open?\n',
    });
  });

  test.each([
    ['k::depth', ['k::depth(char)', 'k::depth(int)']],
    ['depth', ['k::depth(char)', 'k::depth(int)']],
    ['k::depth(int)', ['k::depth(int)']],
    ['k::operator+', ['k::operator+(k::N, k::N)']],
    ['epth', []],
  ])('knows the C++ name %s', async (find, expected) => {
    const files = filesFrom({
      binaries: { 'k.tbd': stubOf('__ZN1k5depthEi', '__ZN1k5depthEc', '__ZN1kplENS_1NES0_') },
    });
    const listing = await symbols({ files, paths: ['k.tbd'], arch: 'arm64', find, demangle: true });
    expect(listing.files.flatMap(({ members }) => members[0].symbols.map(({ demangled }) => demangled))).toEqual(
      expected,
    );
  });
});

test.each(['text', 'nm', 'json'])('a name cannot drive the terminal in %s', (format) => {
  const { stdout } = workspace({ 'k.tbd': stubOf('_k\x1b[2J') }).symaudit('symbols', '--format', format, 'k.tbd');
  expect(stdout).toMatch(/_k\\(x|u00)1b\[2J/);
});

test('a closed pipe ends it quietly', async () => {
  const { path } = workspace({ 'libk.a': archiveOf(...Array(3000).fill(['k.o/', bytesOf('elf64.o')])) });
  const child = spawn(process.execPath, [SYMAUDIT, 'symbols', '--format', 'nm', path('libk.a')]);
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect([status, stderr]).toEqual([0, '']);
});
