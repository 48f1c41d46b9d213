import { describe, expect, test } from 'vitest';
import { parseExportList } from '../../src/exports/read/read-list.js';
import { matchesWildcards } from '../../src/model/wildcards.js';
import { fixture, workspace } from '../support/workspace.js';

const entriesOf = (text: string) =>
  parseExportList('list', text).entries.map(({ pattern, isGlob, isLocal, isDemangled, isData, internalName }) =>
    [
      isLocal && 'local',
      isDemangled && 'C++',
      isGlob && 'glob',
      pattern,
      internalName && `= ${internalName}`,
      isData && 'DATA',
    ]
      .filter(Boolean)
      .join(' '),
  );

describe('reading', () => {
  test.each([
    ['{ a; "b*"; c*; local:*; };', ['a', 'b*', 'glob c*', 'local glob *']],
    [
      '# x\nK_1 { global : global; /* y; */ };\nK_2 { extern "C++" { k::*; "f(int)" }; } K_1;',
      ['global', 'C++ glob k::*', 'C++ f(int)'],
    ],
    ['VERSION { K_1 { local: a; }; }', ['local a']],
    [
      '; x\nLIBRARY k BASE=0x1000\nEXPORTS a @1 NONAME\n"DATA" DATA\nb=c @ 2\n@f@8\ndata\nHEAPSIZE 1,2',
      ['a', 'DATA DATA', 'b = c', '@f@8', 'data'],
    ],
    ['EXPORTS\nf@4 == f\n?x@@3HA data ; x', ['f@4', '?x@@3HA DATA']],
    ['# x\n_a\n\n  _b* # y', ['_a', 'glob _b*']],
  ])('%j', (text, entries) => expect(entriesOf(text)).toEqual(entries));

  test.each([
    ['{ global: a b; };', 'list:1:13: a ; should come here'],
    ['{ global: a; ', 'the file ends too early'],
    ['{ global: a; /* b', 'list:1:14: this quote or comment never ends'],
    [`{ ${'extern "C" { '.repeat(20)}`, 'nested deeper than the limit of 16'],
    ['EXPORTS\n# a', 'list:2:1: a comment in a .def file starts with a semicolon'],
    ['struct k { int a; };', 'is not a version script'],
    ['namespace k { int a; }', 'is not a version script'],
    ['{ "version": 1 }', 'is not a version script'],
  ])('%j is refused', (text, cause) => expect(() => entriesOf(text)).toThrow(cause));

  test('a list saved as UTF-16 with CRLF gives the same findings', () => {
    const script = '{\r\n  global: k_open; k_table; k_gone;\r\n  local: *;\r\n};';
    const w = workspace({ 'k exports': Buffer.from(`\ufeff${script}`, 'utf16le') });
    expect(w.findings('check', fixture('release/k.h'), fixture('release/libk.so.1'), 'k exports').sort()).toEqual([
      'error export-list k_close',
      'error export-list k_gone',
      'warning undeclared-export scratch',
    ]);
  });

  test('a glob with many stars is matched promptly', () => {
    expect(matchesWildcards(`${'*a'.repeat(200)}b`, 'a'.repeat(2000), 'linker')).toBe(false);
    expect(matchesWildcards(`${'*a'.repeat(200)}*`, 'a'.repeat(2000), 'linker')).toBe(true);
  });
});

describe('writing', () => {
  const header = [
    'int k_run(void); extern int k_level; extern _Thread_local int k_error; int DATA(void); int local(void);',
    'int k_open(void) __asm__("k_open64"); __attribute__((visibility("hidden"))) int k_inner(void);',
    'static inline int k_twice(int v) { return v * 2; }',
  ];
  const write = (...flags: string[]) => workspace({ 'k.h': header }).symaudit('exports', 'k.h', ...flags);
  const body = (text: string) => text.split('\n').slice(1).join(' ').replace(/\s+/g, ' ').trim();

  test('a version script', () => {
    expect(body(write('--as', 'version-script').stdout)).toBe(
      '{ global: DATA; k_error; k_level; k_open64; k_run; "local"; local: *; };',
    );
  });

  test('a .def file has DATA, and no thread-local', () => {
    const { stdout, stderr } = write('--as', 'def', '--dll-name', 'my k.dll');
    expect(body(stdout)).toBe('LIBRARY "my k.dll" EXPORTS "DATA" k_level DATA k_open64 k_run local');
    expect(stderr).toContain('k_error is declared, but not listed: a DLL cannot export a thread-local variable');
  });

  test("Apple's list has underscores, except on an asm label", () => {
    expect(body(write('--as', 'symbols-list').stdout)).toBe('_DATA _k_error _k_level _k_run _local k_open64');
  });

  test.each([
    ['namespace k { void run(); }', ['--as', 'def'], 'k.h:1: k::run is C++; name the library'],
    ['typedef int k_id;', ['--as', 'def'], 'nothing to export'],
    ['int k_run(void);', [], "required option '--as <format>'"],
    ['int k_run(void);', ['--as', 'def', '--target', 'x86_64-linux-gnu'], 'do not read such a list'],
    ['int k_run(void);', ['--as', 'version-script', '--version-node', 'a b'], 'takes a name such as'],
    ['int k_run(void) __asm__("a; *");', ['--as', 'version-script'], 'cannot be written in an export list'],
  ])('%s with %j is refused', (source, flags, cause) => {
    expect(workspace({ 'k.h': source }).symaudit('exports', 'k.h', ...flags)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });
});
