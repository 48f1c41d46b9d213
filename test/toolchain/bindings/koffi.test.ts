import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, workspace } from '../../support/workspace.js';

const SOURCE = [
  'int k_level;',
  'int k_open(void) { return 0; }',
  'static int k_static(void) { return 0; }',
  '__attribute__((visibility("hidden"))) int k_hidden(void) { return k_static(); }',
];

test.each([
  ['lib.func("int k_open(void)");', []],
  ['lib.func("__stdcall", "k_open", "int", []);', []],
  ['lib.symbol("k_level"); lib.symbol("k_open");', []],
  ['try { lib.func("int k_gone(void)"); } catch {}', []],
  ['if (process.platform === "win32") lib.func("int k_gone(void)");', []],
  ['koffi.load("libm.so.6").func("double cos(double)"); lib.symbol("k_level");', ['warning unread-input libm.so.6']],
  ['lib.func("int k_gone(void)");', ['error missing-definition k_gone']],
  ['lib.symbol("k_gone");', ['error missing-definition k_gone']],
  ['lib.func("double cos(double)");', ['error missing-definition cos']],
  ['lib.func("int k_static(void)");', ['error not-exported k_static']],
  ['for (const name of ["open", "hidden"]) lib.func(`k_${name}`, "int", []);', ['error not-exported k_hidden']],
])('%s has an error exactly if the real koffi throws', (line, expected) => {
  const script = [
    'import koffi from "koffi";',
    'const lib = koffi.load("./libk.so");',
    'lib.func("int k_open()");',
    line,
  ];
  const { run, succeeds, findings, path } = workspace({ 'k.c': SOURCE, 'k.mjs': script });
  symlinkSync(join(PROJECT_ROOT, 'node_modules'), path('node_modules'));
  run('cc -shared -fPIC k.c -o libk.so');
  expect(succeeds('node k.mjs')).toBe(!expected.some((finding) => finding.startsWith('error')));
  expect(findings('check', 'k.mjs', 'libk.so')).toEqual(expected);
});
