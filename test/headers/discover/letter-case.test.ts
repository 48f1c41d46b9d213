import { expect, test } from 'vitest';
import { header, preprocess } from '../preprocess/support.js';

const WINDOWS = 'x86_64-pc-windows-msvc';
const FILES = {
  'inc/k/k.h': ['#include "config.h"', '#include <K/sub/deep.h>', '#include <DEP.h>', 'CONFIG DEEP DEP'],
  'inc/k/Config.h': '#define CONFIG 1',
  'inc/k/Sub/Deep.h': '#define DEEP 2',
  'deps/dep.h': '#define DEP 3',
};

test.each([
  [WINDOWS, '1 2 3'],
  ['arm64-apple-macos', '1 2 3'],
  ['aarch64-linux-android', 'CONFIG DEEP DEP'],
])('for %s, includes in other letter cases give %s', (target, text) => {
  expect(preprocess(FILES, ['inc/k/k.h'], { target, includeDirs: ['deps'] }).text).toBe(text);
});

test('a backslash separates folders, and the exact name wins', () => {
  const files = { 'k.h': ['#include "sub\\a.h"', '#include "b.h"'], 'Sub/A.h': 'a', 'B.h': 'upper', 'b.h': 'lower' };
  expect(preprocess(files, ['k.h'], { target: WINDOWS }).text).toBe('a lower');
});

test("a library's String.h is not the standard header", () => {
  const files = { 'k.h': ['#include <string.h>', 'OWN'], 'String.h': '#define OWN 1' };
  expect(preprocess(files, ['k.h'], { target: WINDOWS, includeDirs: ['.'] }).text).toBe('OWN');
});

test.each([
  [WINDOWS, 'fcntl.h io.h sys/timeb.h'],
  ['x86_64-w64-mingw32', 'fcntl.h io.h sys/timeb.h unistd.h'],
])('without an SDK, __has_include knows the C runtime of %s', (target, found) => {
  const lines = ['fcntl.h', 'io.h', 'sys/timeb.h', 'unistd.h', 'sys/mman.h'].flatMap((name) => [
    `#if __has_include(<${name}>)`,
    `"${name}"`,
    '#endif',
  ]);
  expect(header(lines, { target }).text.replaceAll('"', '')).toBe(found);
});
