import { expect, test } from 'vitest';
import {
  haveSameLibraryName,
  libraryNameOf,
  looseLibraryNameOf,
  parseLibraryFileName,
} from '../../src/model/library-name.js';

test.each([
  ['lib/libk.a', 'k'],
  ['libk.so.1.2', 'k'],
  ['libk.1.2.dylib', 'k'],
  ['libSystem.B.tbd', 'System'],
  ['libk-1.dll', 'k'],
  ['libk.dll.a', 'k'],
  ['C:\\sdk\\K.LIB', 'K'],
  ['liblua5.1.a', 'lua5.1'],
  ['libglib-2.0.so.0', 'glib-2.0'],
  ['lib.a', 'lib'],
  ['k.o', undefined],
  ['libk.so.txt', undefined],
])('%s is the library %s', (path, name) => {
  expect(libraryNameOf(path)).toBe(name);
});

test('a file name is cut into its parts', () => {
  expect(parseLibraryFileName('libk-1.DLL')).toEqual({ prefix: 'lib', name: 'k', version: '-1', extension: 'dll' });
  expect(parseLibraryFileName('k.so.1')).toEqual({ prefix: '', name: 'k', version: '', extension: 'so' });
});

test('a loose name needs no extension', () => {
  expect(['libcmt', 'libk.*', 'liblua5.3', 'libk.so.1'].map(looseLibraryNameOf)).toEqual(['cmt', 'k', 'lua5.3', 'k']);
});

test.each([
  ['libk.a', 'K.DLL', true],
  ['libk.1.dylib', 'libk-2.dll', true],
  ['libldap.a', 'libldap-2.5.so.0', true],
  ['libglib-2.0.0.dylib', 'libglib-2.0.a', true],
  ['libpython3.11.dylib', 'libpython3.11.a', true],
  ['liblua5.1.a', 'liblua5.3.so', false],
  ['liblua5.1.a', 'liblua5.3.dylib', false],
  ['libk-1.a', 'libk-2.so', false],
  ['libk.a', 'libk2.so', false],
  ['libk.a', 'libk-util.so', false],
])('%s and %s have one name: %s', (one, other, expected) => {
  expect(haveSameLibraryName(one, other)).toBe(expected);
});
