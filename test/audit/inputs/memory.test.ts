import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InMemoryFileSystemHost, RealFileSystemHost } from '@ts-morph/common';
import { expect, test } from 'vitest';
import * as api from '../../../src/index.js';
import { readText } from '../../../src/io/text.js';
import { PROJECT_ROOT, workspace } from '../../support/workspace.js';

const { check, filesFrom, InputError } = api;
const sample = (path: string) => join(PROJECT_ROOT, 'samples/c', path);

function hostWith(files: Record<string, string>) {
  const host = new InMemoryFileSystemHost();
  for (const [path, text] of Object.entries(files)) host.writeFileSync(path, text);
  return host;
}

test('bytes stand in front of the host, and their folders merge with its own', () => {
  const host = hostWith({ '/k/b.h': 'hosted', '/k/c.h': 'hosted' });
  const files = filesFrom({ host, binaries: { 'k/b.h': 'given', '/k/a/lib.a': new Uint8Array([1, 2, 3]) } });
  expect(files.list('k')).toEqual(['a', 'b.h', 'c.h']);
  expect(['.', 'k/a', 'k\\a\\lib.a', 'k/d.h'].map(files.kindOf)).toEqual(['folder', 'folder', 'file', 'absent']);
  expect(['k/b.h', 'k/c.h'].map((path) => readText(files, path))).toEqual(['given', 'hosted']);
  expect(files.realPath('k/a/../c.h')).toBe('/k/c.h');
  expect([...files.open('k/a/lib.a').read(1, 9)]).toEqual([2, 3]);
});

test("a Windows host's drive stays in front", () => {
  const host = Object.assign(hostWith({}), { getCurrentDirectory: () => 'C:/work' });
  expect(filesFrom({ host, binaries: { 'C:\\work\\k.lib': '' } }).realPath('..\\work\\k.lib')).toBe('C:/work/k.lib');
});

test('what is absent, or not bytes, is an InputError', () => {
  const files = filesFrom({ host: hostWith({ '/k/k.h': '' }) });
  expect(() => files.open('gone.h')).toThrow(new InputError('gone.h: no such file or folder'));
  expect(() => files.open('k')).toThrow(new InputError('k: is a folder, not a file'));
  expect(() => filesFrom({ binaries: { 'k.a': 7 } })).toThrow(InputError);
});

test('text keeps every character through either host', () => {
  const text = '/* é \ufffd */';
  expect(readText(filesFrom({ host: hostWith({ '/k.h': text }) }), 'k.h')).toBe(text);
  const { path } = workspace({ 'utf8.h': text, 'utf16.h': Buffer.from(`\ufeff${text}`, 'utf16le') });
  const files = filesFrom({ host: new RealFileSystemHost() });
  expect(['utf8.h', 'utf16.h'].map((name) => readText(files, path(name)))).toEqual([text, text]);
});

test('an audit through the real host equals one on the disk', async () => {
  const paths = [sample('include'), sample('libstash.a')];
  expect(await check({ paths, files: filesFrom({ host: new RealFileSystemHost() }) })).toEqual(await check({ paths }));
});

test('an audit in memory finds what one on the disk does, with no system headers', async () => {
  const host = hostWith({ '/include/stash.h': readFileSync(sample('include/stash.h'), 'utf8') });
  const files = filesFrom({ host, binaries: { 'libstash.a': new Uint8Array(readFileSync(sample('libstash.a'))) } });
  const messages = async (options) => (await check(options)).findings.map(({ message }) => message);
  expect(await messages({ paths: ['include', 'libstash.a'], files })).toEqual(
    await messages({ paths: [sample('include'), sample('libstash.a')] }),
  );
});

const [header, archive, twin] = ['/nowhere/include/stash.h', '/nowhere/libstash.a', '/nowhere/libtwin.a'];

test.each([
  ['gate', { paths: [header, archive] }, 'stash_remove'],
  ['clash', { paths: [archive, twin] }, 'symbol-collision'],
  ['prepareRename', { paths: [archive, twin], library: twin, prefix: 'twin_', outDir: 'out' }, 'twin_stash_get'],
  ['link', { command: ['cc', '-u', 'stash_open', '-L/nowhere', '-lstash'], environment: {} }, 'stash_trace'],
  ['diff', { old: archive, new: twin, versionInfo: '3:5:2' }, '3:6:2'],
  ['snapshot', { paths: [header, archive] }, 'stash_get'],
  ['exportList', { paths: [header], as: 'def' }, 'stash_get'],
  ['symbols', { paths: ['nowhere'] }, 'stash_remvoe'],
  ['decls', { paths: ['nowhere'] }, 'stash_remove'],
  ['proposeConfig', {}, 'libstash.a'],
])('%s runs on files that no disk has', async (job, options, expected) => {
  const bytes = readFileSync(sample('libstash.a'));
  const host = hostWith({ [header]: readFileSync(sample('include/stash.h'), 'utf8') });
  const files = filesFrom({ host, binaries: { [archive]: bytes, [twin]: bytes } });
  expect(JSON.stringify(await api[job]({ ...options, files }))).toContain(expected);
});
