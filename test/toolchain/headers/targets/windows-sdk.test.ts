import { expect, test } from 'vitest';
import { RENAMED_BY_WINDOWS } from '../../../../src/model/windows-names.js';
import { header } from '../../../headers/preprocess/support.js';
import { workspace } from '../../../support/workspace.js';

const VERSIONS = 'WIN2K WINXP WS03 VISTA WIN6 LONGHORN WIN7 WIN8 WINBLUE WIN10'.split(' ');

test.each([[[]], [['UNICODE']]])("the stand-in for windows.h renames and numbers as MinGW's does (%j)", (defines) => {
  const words = [...RENAMED_BY_WINDOWS, ...VERSIONS.flatMap((name) => [`_WIN32_WINNT_${name}`, `NTDDI_${name}`])];
  const lines = ['#include <windows.h>', words.join(' ')];
  const flags = defines.map((name) => `-D${name}`).join(' ');
  const real = workspace({ 'k.h': lines }).run(`x86_64-w64-mingw32-gcc ${flags} -E -P k.h | tail -n 1`);
  expect(header(lines, { target: 'x86_64-pc-windows-msvc', defines }).text).toBe(real.trim());
});
