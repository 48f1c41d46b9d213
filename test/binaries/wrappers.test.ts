import { symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workspace } from '../support/workspace.js';
import { bytesOf, load } from './support.js';

const SHARED = bytesOf('elf64.so');
const STATIC = bytesOf('gnu.a');

function follow(files: Parameters<typeof workspace>[0], searchDirs: string[] = []) {
  const { root, path } = workspace(files);
  const libraries = load(path(Object.keys(files!)[0]), { searchDirs: searchDirs.map(path) });
  return libraries.map((library) => ({ ...library.wrapper, path: relative(root, library.path).replaceAll('\\', '/') }));
}

describe('a linker script', () => {
  test('gives its files in order, and how each is linked', () => {
    const script =
      '/* INPUT(no.a) */ OUTPUT_FORMAT(elf64-x86-64)\nGROUP ( libk.so.1, AS_NEEDED ( "my lib.so" ) ) INPUT(-lmore -lfar)';
    expect(
      follow({ 'libk.so': script, 'libk.so.1': SHARED, 'my lib.so': SHARED, 'other/libmore.a': STATIC }, ['other']),
    ).toEqual([
      { path: 'libk.so.1', kind: 'linker-script', isGrouped: true, isAsNeeded: false, dependencyFlags: ['-lfar'] },
      { path: 'my lib.so', kind: 'linker-script', isGrouped: true, isAsNeeded: true, dependencyFlags: ['-lfar'] },
      {
        path: 'other/libmore.a',
        kind: 'linker-script',
        isGrouped: false,
        isAsNeeded: false,
        dependencyFlags: ['-lfar'],
      },
    ]);
  });

  test('in a staged install means the staged files', () => {
    const files = { 'stage/usr/lib/libk.so': 'INPUT(/usr/lib/libk.so.1)', 'stage/usr/lib/libk.so.1': SHARED };
    expect(follow(files)).toMatchObject([{ path: 'stage/usr/lib/libk.so.1' }]);
  });

  test('may be saved as UTF-16', () => {
    const script = Buffer.from('\ufeffINPUT(k.a)\r\n', 'utf16le');
    expect(follow({ 'libk.so': script, 'k.a': STATIC })).toMatchObject([{ path: 'k.a' }]);
  });

  test.each([
    ['INPUT(gone.so.1)', 'names gone.so.1, which was not found'],
    ['INPUT(-lgone)', 'names only -lgone, which was not found'],
    ['GROUP(a.so', 'ends before the ")" of GROUP'],
    ['INPUT(libk.so)', 'leads back to itself'],
  ])('%s is refused', (script, message) => expect(() => follow({ 'libk.so': script })).toThrow(message));
});

describe('a libtool file', () => {
  const lines = (installed: string) => [
    "dlname='libk.so.1'",
    "library_names='libk.so.1.2.3 libk.so.1 libk.so'",
    "old_library='libk.a'",
    "inherited_linker_flags=' -pthread'",
    "dependency_libs=' -L/opt/z -lz'",
    ...['current=3', 'age=2', 'revision=3', `installed=${installed}`],
  ];

  test('gives both builds, with their flags and version', () => {
    const wrapper = {
      kind: 'libtool',
      dependencyFlags: ['-pthread', '-L/opt/z', '-lz'],
      versionInfo: { current: 3, revision: 3, age: 2 },
    };
    expect(follow({ 'libk.la': lines('no'), '.libs/libk.so.1': SHARED, '.libs/libk.a': STATIC })).toEqual([
      { ...wrapper, path: '.libs/libk.so.1' },
      { ...wrapper, path: '.libs/libk.a' },
    ]);
  });

  test('does without a build that was not installed', () => {
    expect(follow({ 'libk.la': lines('yes'), 'libk.so': SHARED })).toMatchObject([{ path: 'libk.so' }]);
  });

  test('is refused if both are gone', () => {
    expect(() => follow({ 'libk.la': lines('yes') })).toThrow('the libtool file names libk.so, which is not in');
  });
});

test.skipIf(process.platform === 'win32')('a cycle of symlinks is refused', () => {
  const { path } = workspace();
  symlinkSync('b.so', path('a.so'));
  symlinkSync('a.so', path('b.so'));
  expect(() => load(path('a.so'))).toThrow('its symlinks form a cycle');
});
