import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT_ROOT, workspace } from '../../support/workspace.js';

const header = readFileSync(join(PROJECT_ROOT, 'samples/c/include/stash.h'), 'utf8');
const archive = readFileSync(join(PROJECT_ROOT, 'samples/c/libstash.a'));
const FAULTS = [
  'error missing-definition stash_remove',
  'error not-exported stash_count',
  'error kind-mismatch stash_version',
  'error prototype-mismatch stash_load',
  'error inline-without-definition stash_has',
  'error duplicate-definition stash_debug',
  'error unresolved-reference stash_trace',
  'note undeclared-export stash_debug',
  'note undeclared-export stash_remvoe',
];
const sample = () => workspace({ 'include/stash.h': header, 'lib/libstash.a': archive });

test.each([[['include', 'lib/libstash.a']], [['lib/libstash.a', 'include/stash.h']], [['include', 'lib']], [['.']]])(
  'the sample has its faults, given as %j',
  (paths) => expect(sample().findings('check', ...paths)).toEqual(FAULTS),
);

test('binaries are told by content, and a path may have spaces', () => {
  const folder = workspace({ 'my headers/stash.h': header, 'no extension': archive });
  expect(folder.findings('check', 'no extension', 'my headers')).toEqual(FAULTS);
});

const accented = `/* café */ ${header}`;
test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${accented}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${accented}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${accented}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(accented, 'utf16le')],
  ['Latin-1', Buffer.from(accented, 'latin1')],
  ['CRLF', Buffer.from(accented.replaceAll('\n', '\r\n'))],
  ['no last newline', Buffer.from(accented.trimEnd())],
])('a header saved with %s gives the same report', (_, bytes) => {
  const folder = sample();
  const clean = folder.report('check', 'include', 'lib');
  folder.write('include/stash.h', bytes);
  expect(folder.report('check', 'include', 'lib')).toEqual(clean);
});

test('--sources says where a definition is', () => {
  const { findings } = sample().report('check', 'include', 'lib', '--sources', join(PROJECT_ROOT, 'samples/c/src'));
  expect(findings.find(({ name }) => name === 'stash_trace').details[0]).toMatch(
    /trace\.c:4, which is not in the archive/,
  );
});

test('the exit code follows --fail-on', () => {
  const { symaudit } = sample();
  expect([symaudit('include', 'lib').status, symaudit('include', 'lib', '--fail-on', 'never').status]).toEqual([1, 0]);
});

test('a library with no name in common is said to be so, first', () => {
  const folder = workspace({ 'other.h': 'int other_open(void);', 'libstash.a': archive });
  expect(folder.findings('check', 'other.h', 'libstash.a').slice(0, 2)).toEqual([
    'warning nothing-in-common libstash.a',
    'error missing-definition other_open',
  ]);
});

test('header options are spelled joined or apart, and the later of -D and -U wins', () => {
  const folder = workspace({
    'k.h': '#include <a.h>\n#if A && B && C && !defined D\nint k_all(void);\n#endif',
    'sys/a.h': '#define A 1',
    'b.h': '#define B 1',
  });
  for (const flags of [
    '-isystem sys -include b.h -U C -D C -D D -U D',
    '-isystemsys -includeb.h -UC -DC=1 -DD -UD -std=c11',
  ]) {
    expect(folder.report('decls', 'k.h', ...flags.split(' ')).declarations.map(({ name }) => name)).toEqual(['k_all']);
  }
});

describe('bad input is one line and exit 2', () => {
  test.each([
    ['include absent.a', 'absent.a: no such file'],
    ['include', 'include: no library or object file'],
    ['lib', 'lib: no headers'],
    ['notes lib', 'notes: the folder holds no headers'],
    ['macros.h lib', 'macros.h: nothing to audit'],
    ['include libcut.a', 'libcut.a'],
    ['include liblfs.a', 'LFS'],
    ['include libempty.a', 'libempty.a: holds no object files'],
    ['include lib main.c', 'main.c: is a source file'],
    ['include lib --sources absent', 'absent: no such file'],
    ['include lib --dep libabsent.a', 'libabsent.a: no such file'],
    ['include lib --target arm64-apple-macos', 'does not fit --target'],
    ['include lib --frmat json', 'Did you mean --format'],
  ])('%s', (args, cause) => {
    const folder = sample();
    folder.write('notes/todo.txt', 'nothing');
    folder.write('macros.h', '#define K 1');
    folder.write('main.c', 'int main(void) { return 0; }');
    folder.write('libcut.a', archive.subarray(0, 900));
    folder.write('libempty.a', '!<arch>\n');
    folder.write('liblfs.a', ['version https://git-lfs.github.com/spec/v1', 'oid sha256:00', 'size 1']);
    const { status, stdout, stderr } = folder.symaudit(...args.split(' '));
    expect({ status, stdout, lines: stderr.trimEnd().split('\n').length }).toEqual({ status: 2, stdout: '', lines: 1 });
    expect(stderr).toContain(cause);
  });
});
