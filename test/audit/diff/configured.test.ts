import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, workspace } from '../../support/workspace.js';

const BREAKS = [
  'error changed-type fetch_status',
  'error changed-type fetch_options',
  'note changed-type fetch_version',
];
const OLD = ['1.0/libfetch.so', '--old-headers', '1.0'];

/** The sample's two releases, with a config for the later one. */
function project(config?: object) {
  const w = workspace(config ? { 'symaudit.config.json': JSON.stringify(config) } : {});
  cpSync(join(PROJECT_ROOT, 'samples/release'), w.root, { recursive: true });
  return w;
}

test('the sample breaks its users under one soname and the same symbols', () => {
  const w = project();
  expect(w.findings('diff', ...OLD, '1.1/libfetch.so', '--new-headers', '1.1')).toEqual(BREAKS);
  expect(w.findings('diff', '1.0/libfetch.so', '1.1/libfetch.so')).toEqual([]);
  expect(w.symaudit('diff', '1.0/libfetch.so')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('name the new release'),
  });
});

test("the config's library is the new release, and brings its headers", () => {
  const w = project({ inputs: ['1.1', '1.1/libfetch.so'] });
  expect(w.findings('diff', ...OLD)).toEqual(BREAKS);
  expect(w.findings('diff', ...OLD, '1.1/libfetch.so')).toEqual(BREAKS);
  expect(w.findings('diff', ...OLD, '1.0/libfetch.so')).toEqual([]);
});

test('of several libraries, --library or the named binary picks one', () => {
  const libraries = { unbuilt: { inputs: ['absent.so'] }, fetch: { inputs: ['1.1', '1.1/libfetch.so'] } };
  const w = project({ libraries });
  expect(w.findings('diff', ...OLD, '--library', 'fetch')).toEqual(BREAKS);
  expect(w.findings('diff', ...OLD, '1.1/libfetch.so')).toEqual(BREAKS);
  expect(w.symaudit('diff', ...OLD).stderr).toContain('choose one with --library');
});

test("the config's macros hold for both sides, and its include folders only for the new", () => {
  const w = project({ inputs: ['1.1', '1.1/libfetch.so'], includeDirs: ['generated'], defines: ['ON'] });
  const header = '#include <width.h>\n#ifdef ON\nstruct fetch_id { WIDTH id; };\n#endif\n';
  for (const side of ['1.0', '1.1']) w.write(`${side}/id.h`, header);
  w.write('1.0/width.h', '#define WIDTH int\n');
  w.write('generated/width.h', '#define WIDTH float\n');
  expect(w.findings('diff', ...OLD)).toContain('warning changed-type fetch_id');
});

test('--compile-commands gives both sides the macros of the build', () => {
  const w = project();
  w.write('1.0/id.h', '#ifdef ON\nenum fetch_id { FETCH_ID = 1 };\n#endif\n');
  w.write('1.1/id.h', '#ifdef ON\nenum fetch_id { FETCH_ID = 2 };\n#endif\n');
  const commands = [{ directory: w.root, file: 'fetch.c', command: 'cc -DON -c fetch.c' }];
  w.write('build/compile_commands.json', JSON.stringify(commands));
  const line = ['diff', ...OLD, '1.1/libfetch.so', '--new-headers', '1.1'];
  expect(w.findings(...line)).toEqual(BREAKS);
  expect(w.findings(...line, '--compile-commands', 'build')).toContain('error changed-type fetch_id');
});

test('two named releases are compared in a project that is not built', () => {
  const w = project({ inputs: ['build/libfetch.so'], compileCommands: 'build' });
  expect(w.findings('diff', ...OLD, '1.1/libfetch.so', '--new-headers', '1.1')).toEqual(BREAKS);
});

test('an unread header is reported once if both sides share it, and twice if each has its own', () => {
  const w = workspace({ 'a/stop.h': '#error Stop', 'b/stop.h': '#error Stop' });
  cpSync(join(PROJECT_ROOT, 'samples/release'), w.root, { recursive: true });
  const sides = [...OLD, '1.0/libfetch.so', '--new-headers', '1.0', '--old-headers', 'a', '--new-headers'];
  const warning = 'warning unread-input Stop';
  expect(w.findings('diff', ...sides, 'a')).toEqual([warning]);
  expect(w.findings('diff', ...sides, 'b')).toEqual([warning, warning]);
});
