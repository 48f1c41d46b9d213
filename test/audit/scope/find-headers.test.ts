import { expect, test } from 'vitest';
import { findHeaders } from '../../../src/audit/scope/find-headers.js';
import { withSlashes } from '../../../src/io/paths.js';
import { type Files, machineWith } from '../../headers/preprocess/support.js';
import { library } from '../../support/link-records.js';

const API = 'int db_open(void); int db_close(void);';

function find(files: Files, likely: string[] = []) {
  const places = { likely, general: ['inc'], inherited: [], names: ['k'] };
  return findHeaders(machineWith(files), [library('libk.so', 'db_open db_close')], places).map(withSlashes);
}

test('a header is found by what it declares, whatever its name', () => {
  expect(find({ 'inc/db.h': API, 'inc/other.h': 'int other(void);' })).toEqual(['inc/db.h']);
});

test('one that only repeats a prototype is passed over', () => {
  expect(find({ 'inc/a.h': 'int db_open(void); int a(void);', 'inc/db.h': API })).toEqual(['inc/db.h']);
});

test('a likely folder is taken whole, with its umbrella, only if it declares an export', () => {
  const files = { 'inc/k.h': '', 'inc/k/db.h': API, 'inc/k/types.h': '', 'inc/dep/dep.h': 'int dep(void);' };
  expect(find(files, ['inc/dep', 'inc/k'])).toEqual(['inc/k.h', 'inc/k']);
});

test("a subfolder is taken whole only if enough of it is the library's", () => {
  const files = {
    'inc/a/b/db.h': API,
    'inc/a/b/types.h': '',
    'inc/a/b/x.h': 'int x(void);',
    'inc/a/b/y.h': 'int y(void);',
  };
  expect(find(files)).toEqual(['inc/a/b']);
  expect(find({ ...files, 'inc/a/b/z.h': 'int z(void);' })).toEqual(['inc/a/b/db.h']);
});

test('in a likely folder, a wrapper that names every export does not displace their header', () => {
  const others = Object.fromEntries([...'abcdefgh'].map((name) => [`inc/k/${name}.h`, `int ${name}(void);`]));
  const files = { ...others, 'inc/k/all.hpp': 'struct Table { Open db_open; Close db_close; };', 'inc/k/core.h': API };
  expect(find(files, ['inc/k'])).toContain('inc/k/core.h');
});

test('where macros make every name, the likely places are left for the audit to try', () => {
  expect(find({ 'inc/k/k.h': 'int NAME(open)(void);' }, ['inc/k'])).toEqual(['inc/k']);
});
