import { expect, test } from 'vitest';
import { header, preprocess, spelled } from '../preprocess/support.js';

const SYSTEM = { '/usr/include/x86_64-linux-gnu/.keep': '', '/usr/include/stdio.h': '#define EOF system_eof' };
/** A machine's own headers are searched only where it runs Linux. */
const onLinux = test.runIf(process.platform === 'linux');

test("another library's header gives its macros, and its text only on request", () => {
  const files = { 'k/k.h': ['#include <dep.h>', 'DEP own'], 'deps/dep.h': ['#define DEP 7', 'foreign DEP'] };
  const { text, unit, languages } = preprocess(files, ['k/k.h'], { includeDirs: ['deps'] });
  expect([text, spelled(unit.foreignTokens()), languages]).toEqual(['7 own', 'foreign 7', { 'k/k.h': 'c' }]);
});

test('what is included by quotes from beside or below is own, and what is above is not', () => {
  const files = {
    'k/k.h': ['#include "beside.h"', '#include "sub/below.inc"', '#include "../above.h"', '#include <angle.h>'],
    'k/beside.h': 'beside',
    'k/sub/below.inc': 'below',
    'k/angle.h': 'angle',
    'above.h': 'above',
  };
  expect(preprocess(files, ['k/k.h'])).toMatchObject({ text: 'beside below', messages: [] });
});

test('#pragma once, #import and guards each stop a second reading, and nothing else does', () => {
  const twice = (line: string) => [line, line];
  const files = {
    'k.h': [
      ...['once', 'guard', 'plain'].flatMap((name) => twice(`#include "${name}.h"`)),
      ...twice('#import "import.h"'),
    ],
    'once.h': ['#pragma once', 'once'],
    'guard.h': ['#ifndef G', '#define G', 'guard', '#endif', 'after'],
    'plain.h': 'plain',
    'import.h': 'import',
  };
  expect(preprocess(files, ['k.h']).text).toBe('once guard after after plain plain import');
});

test('computed includes, and #include_next', () => {
  const files = {
    'k/k.h': ['#define IN(name) <name.h>', '#include IN(dep)', '#define PART "part.h"', '#include PART', 'A B'],
    'k/part.h': 'part',
    'first/dep.h': ['#define A 1', '#if __has_include_next(<dep.h>)', '#include_next <dep.h>', '#endif'],
    'second/dep.h': ['#if !__has_include_next(<dep.h>)', '#define B 2', '#endif'],
  };
  expect(preprocess(files, ['k/k.h'], { includeDirs: ['first'], systemIncludeDirs: ['second'] }).text).toBe('part 1 2');
});

test('-include comes first and is not audited', () => {
  const files = { 'k/k.h': 'K_API int a;', 'config.h': ['#define K_API extern', 'int b;'] };
  expect(preprocess(files, ['k/k.h'], { forcedIncludes: ['config.h'] }).text).toBe('extern int a ;');
  expect(() => preprocess(files, ['k/k.h'], { forcedIncludes: ['absent.h'] })).toThrow(
    '-include absent.h: no such file',
  );
});

test('an include that is not found is one problem, and the rest is read', () => {
  expect(header(['#include <absent/thing.h>', '#include <absent/thing.h>', 'int a;'])).toMatchObject({
    text: 'int a ;',
    messages: ['k.h:1: <absent/thing.h> was not found'],
  });
});

test.each([
  ['the parent of a folder', 'include/k', 'include/k/a.h', '<k/z.h>', 'include/k/z.h'],
  ['the parent of a file', 'include/k/a.h', 'include/k/a.h', '<k/z.h>', 'include/k/z.h'],
  ['the include folder above', 'include/k', 'include/k/a.h', '<other/z.h>', 'include/other/z.h'],
  ['an include folder in a project', 'project', 'project/src/a.h', '<z.h>', 'project/include/z.h'],
  ['a versioned folder', 'include', 'include/k-2/k/a.h', '<k/z.h>', 'include/k-2/k/z.h'],
  ['the folder that it will be installed in', 'src', 'src/a.h', '<k/z.h>', 'src/z.h'],
  ['a framework', 'K.framework', 'K.framework/Headers/a.h', '<K/z.h>', 'K.framework/Headers/z.h'],
])('no -I is needed for %s', (_, given, includer, name, included) => {
  const files = { [includer]: [`#include ${name}`, 'int FOUND;'], [included]: '#define FOUND found' };
  expect(preprocess(files, [given])).toMatchObject({ text: 'int found ;', messages: [] });
});

test("another library's absent header is not mistaken for an own one of that name", () => {
  const files = { 'include/k/a.h': '#include <openssl/ssl.h>', 'include/k/ssl.h': '' };
  expect(preprocess(files, ['include/k']).messages).toEqual(['include/k/a.h:1: <openssl/ssl.h> was not found']);
});

test('an own header wins over an installed copy', () => {
  const files = {
    'include/k/a.h': ['#include <k/version.h>', 'int VERSION;'],
    'include/k/version.h': '#define VERSION current',
    'installed/k/version.h': '#define VERSION old',
  };
  expect(preprocess(files, ['include/k'], { includeDirs: ['installed'] }).text).toBe('int current ;');
});

onLinux('an own header never shadows a standard one', () => {
  const files = { ...SYSTEM, 'k/a.h': ['#include <stdio.h>', 'int EOF;'], 'k/stdio.h': ['#undef EOF', 'int own;'] };
  expect(preprocess(files, ['k'])).toMatchObject({ text: 'int system_eof ; int own ;', messages: [] });
});

onLinux('a standard header beside an installed library is not own, nor used for another system', () => {
  const files = {
    ...SYSTEM,
    '/usr/include/assert.h': 'int foreign;',
    '/usr/include/locale.h': '',
    '/usr/include/k.h': ['#include "stdio.h"', '#include "assert.h"', 'EOF'],
  };
  expect(preprocess(files, ['/usr/include/k.h']).text).toBe('system_eof');
  expect(preprocess(files, ['/usr/include/k.h'], { target: 'arm64-apple-macos' }).text).toBe('( - 1 )');
});

onLinux("another processor gets the machine's libraries, but not its C library", () => {
  const files = {
    ...SYSTEM,
    '/usr/include/dep.h': '#define DEP dep',
    'k.h': ['#include <stdio.h>', '#include <dep.h>', 'EOF DEP'],
  };
  expect(preprocess(files, ['k.h'], { target: 'm68k-linux-gnu' }).text).toBe('( - 1 ) dep');
});

test('a cross toolchain is found by its triple', () => {
  const files = { '/usr/i686-w64-mingw32/include/stdio.h': '#define EOF mingw', 'k.h': ['#include <stdio.h>', 'EOF'] };
  expect(preprocess(files, ['k.h'], { target: 'i686-pc-windows-gnu' })).toMatchObject({ text: 'mingw', messages: [] });
});

test.each([
  ['a byte-order mark and CRLF', Buffer.from('\ufeff#define A \\\r\n a\r\n/* é */ A')],
  ['Latin-1', Buffer.from('#define A \\\n a\n/* é */ A', 'latin1')],
  ['UTF-16', Buffer.from('\ufeff#define A \\\r\n a\r\n/* é */ A', 'utf16le')],
])('a header saved with %s', (_, bytes) => {
  const { text, unit } = preprocess({ 'my headers/k.h': bytes }, ['my headers/k.h']);
  expect([text, unit.placeOf(unit.tokens[0])]).toEqual([
    'a',
    { file: 'my headers/k.h', line: 3, column: 9, length: 1 },
  ]);
});

test('a file sees what it includes, even if a guard leaves nothing to read', () => {
  const files = {
    'base.h': ['#pragma once', 'base'],
    'a.h': ['#include "base.h"', 'a'],
    'b.h': ['#include "middle.h"', 'b'],
    'middle.h': '#include "base.h"',
  };
  const { unit } = preprocess(files, ['a.h', 'b.h']);
  const [base, a, b] = unit.tokens;
  expect([unit.sees(b, b), unit.sees(b, base), unit.sees(b, a), unit.sees(base, a)]).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
