import { expect, test } from 'vitest';
import { ExportWords } from '../../src/symbols/export-words.js';
import { library } from '../support/link-records.js';

test.each([
  ['int db_open(void); extern int db_count;', 'db_open db_count'],
  ['API(int) db_open PARAMS((void)); int (db_count)(void);', 'db_open db_count'],
  ['/* db_open() */\n#define OPEN db_open()\nstatic int f(void) { if (1) { db_open(); } return db_count; }', ''],
  ['#define open db_open\n#define count db_count\nint open(void);', 'db_open'],
  ['namespace store { class API Table : Base { int size(); }; }', 'Table size'],
  ['namespace other { class Table { int size(); }; }', ''],
])('the exports that a text declares: %s', (text, names) => {
  const words = new ExportWords([library('libk.so', 'db_open db_count _ZN5store5Table4sizeEv')]);
  expect([...words.declaredIn(text)].join(' ')).toBe(names);
});

test('the name of a scope is never read as a pattern', () => {
  const words = new ExportWords([library('libk.so', '_ZN2a(4openEv _ZN3a.c5closeEv _ZN3abc4readEv')]);
  expect([...words.declaredIn('namespace abc { int open(); int close(); int read(); }')]).toEqual(['read']);
});
