import { expect, test } from 'vitest';
import type { HeaderOptions } from '../../../src/model/declaration.js';
import { header, preprocess } from './support.js';

function holds(expression: string, options?: HeaderOptions) {
  const { text, messages } = header(
    ['#define HAS defined(ONE)', '#define ONE 1', `#if ${expression}`, 'yes', '#endif'],
    options,
  );
  expect(messages).toEqual([]);
  return text === 'yes';
}

test.each([
  '1 + 2 * 3 == 7 && 1 << 40 == 0x10000000000',
  '-1 > 0u && -1 < 0 && 0xffffffffffffffff > 0',
  '0x7fffffffffffffff + 1 < 0',
  '-7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4',
  '(1 ? -1 : 0u) > 0',
  '(0 && 1 / 0) == 0 && (1 || 1 / 0) && (1 ? 1 : 1 / 0)',
  '010 == 8 && 0b11 == 3 && 1ULL == 1 && 1i64 == 1',
  String.raw`'a' == 97 && '\n' == 10 && '\377' < 0 && L'\377' == 255 && 'ab' == 0x6162`,
  'defined ONE && defined(ONE) && !defined TWO && HAS && unknown == 0 && !true',
  '__has_include(<stddef.h>) && __has_include("k.h") && !__has_include(<absent/k.h>)',
  '__has_attribute(__visibility__) && !__has_attribute(availability) && __has_builtin(__builtin_expect)',
  'defined __has_include && !defined __has_feature',
])('#if %s', (expression) => expect(holds(expression)).toBe(true));

test('C++ spells operators as words', () => {
  expect(holds("true and not false and (1 bitor 2) == 3 and 1'0 == 10", { language: 'c++' })).toBe(true);
  expect(
    holds('__has_cpp_attribute(nodiscard) >= 201603 and __has_cpp_attribute(gnu::cold)', { language: 'c++' }),
  ).toBe(true);
});

test('the __has_ operators are those of the compiler for the target', () => {
  expect(holds('__has_attribute(availability) && __has_feature(nullability)', { target: 'arm64-apple-macos' })).toBe(
    true,
  );
  expect(holds('defined __has_attribute', { target: 'x86_64-pc-windows-msvc' })).toBe(false);
});

test.each([
  ['1 / 0', 'it divides by zero'],
  ['1 +', 'it ends too soon'],
  ['1.5', 'it has an unexpected 1.5'],
  ['K_AT_LEAST(2)', 'macro K_AT_LEAST is not defined'],
  ['defined', 'defined needs the name of a macro'],
])('#if %s is a problem', (expression, cause) => {
  expect(header([`#if ${expression}`, 'yes', '#else', 'no', '#endif'])).toMatchObject({
    text: 'no',
    messages: [`k.h:1: this #if is taken as false: ${cause}`],
  });
});

test('one branch of a chain is taken, and later ones are not evaluated', () => {
  const lines = ['#if 0', 'a', '#elifdef A', 'b', '#elifndef A', 'c', '#elif 1 / 0', 'd', '#else', 'e', '#endif'];
  expect(header(lines)).toMatchObject({ text: 'c', messages: [] });
});

test('comments and literals hide directives in a skipped branch', () => {
  const skipped = [
    '/*',
    '#endif',
    '*/ "/*" don\'t /*',
    'R"(',
    '#else',
    ')"',
    "1'0 /*",
    '#else */',
    '#bad',
    '#if 1',
    '#else',
    '#endif',
  ];
  expect(header(['#if 0', ...skipped, '/* */ #else', 'seen', '#endif'])).toMatchObject({ text: 'seen', messages: [] });
});

test('a token is placed where it is written, or else at the outermost macro call', () => {
  const { unit } = header([
    '#define INNER(name) int name; int k_##name;',
    '#define OUTER(name) \\',
    '  INNER(name)',
    '#define ALIAS real',
    '  OUTER(',
    ' written) OUTER(ALIAS)',
  ]);
  const origins = unit.tokens
    .filter(({ kind, text }) => kind === 'identifier' && text !== 'int')
    .map((token) => [token.text, unit.placeOf(token), unit.macroOf(token)]);
  expect(origins).toEqual([
    ['written', { file: 'k.h', line: 6, column: 2, length: 7 }, undefined],
    ['k_written', { file: 'k.h', line: 5, column: 3, length: 5 }, 'OUTER'],
    ['real', { file: 'k.h', line: 6, column: 17, length: 5 }, 'ALIAS'],
    ['k_real', { file: 'k.h', line: 6, column: 11, length: 5 }, 'OUTER'],
  ]);
});

test('a token has the conditions around it and around its include, but not the guards', () => {
  const { unit } = preprocess(
    {
      'k.h': ['#ifndef K_H', '#define K_H', 'a', '#if  !K_OFF // why', '#include "part.h"', '#endif', '#endif'],
      'part.h': ['#if !defined(PART_H)', '#define PART_H', '#ifdef K_TLS', '#else', 'b', '#endif', '#endif'],
    },
    ['k.h'],
  );
  expect(unit.tokens.map((token) => unit.conditionsOf(token))).toEqual([
    [],
    [
      { text: '#if !K_OFF', file: 'k.h', line: 4 },
      { text: '#else of #ifdef K_TLS', file: 'part.h', line: 4 },
    ],
  ]);
});

test('a file records the regions that no inclusion took', () => {
  const { files } = preprocess(
    {
      'k.h': ['#include "twice.h"', '#define SECOND', '#include "twice.h"'],
      'twice.h': ['#define A \\', '1', '#ifdef SECOND', 'later', '#endif', '#ifdef K_TLS', 'never', '#endif'],
    },
    ['k.h'],
  );
  const { text, skipped } = files[1];
  expect(skipped.map(({ start, end, condition }) => [text.slice(start, end), condition.text, condition.line])).toEqual([
    ['\nnever\n', '#ifdef K_TLS', 6],
  ]);
});

test('findMacro gives the last definition', () => {
  const { unit } = header([
    '#define API(t) old',
    '#ifndef K_STATIC',
    '#undef API',
    '#define API(t)  extern /* */ t',
    '#endif',
  ]);
  expect(unit.findMacro('API')).toEqual({
    body: 'extern t',
    place: { file: 'k.h', line: 4, column: 9, length: 3 },
    conditions: [{ text: '#ifndef K_STATIC', file: 'k.h', line: 2 }],
  });
  expect(unit.findMacro('__GNUC__')).toEqual({ body: '12', place: undefined, conditions: [] });
  expect(unit.findMacro('K_STATIC')).toBeUndefined();
});

test('a condition that comes again sees the macros and the line of its own place', () => {
  const ask = (word: string, expression: string) => [`#if ${expression}`, word, '#endif'];
  const lines = [
    '#define OUTER INNER',
    ...ask('unset', 'OUTER'),
    '#define INNER 1',
    ...ask('set', 'OUTER'),
    '#undef INNER',
    ...ask('removed', 'OUTER'),
    ...ask('early', '__LINE__ > 14'),
    ...ask('late', '__LINE__ > 14'),
    ...ask('first', '__COUNTER__'),
    ...ask('second', '__COUNTER__'),
  ];
  expect(header(lines)).toMatchObject({ text: 'set late second', messages: [] });
});

test('__has_include is asked anew in each folder', () => {
  const ask = (word: string) => ['#if __has_include("near.h")', word, '#endif'];
  const files = { 'k.h': [...ask('top'), '#include "sub/s.h"'], 'sub/s.h': ask('sub'), 'sub/near.h': '' };
  expect(preprocess(files, ['k.h']).text).toBe('sub');
});

test('a faulty condition is reported wherever it stands', () => {
  expect(header(['#if 1 / 0', '#endif', '#if 1 / 0', '#endif']).messages).toEqual([
    'k.h:1: this #if is taken as false: it divides by zero',
    'k.h:3: this #if is taken as false: it divides by zero',
  ]);
});

test('a file keeps its text as it was saved, splices and all', () => {
  const saved = '\\\n#define A \\ \t\n\\\n1\nint a\\\nb = A;\n\\\n';
  const { files, text } = header(saved);
  expect([files[0].text, text]).toEqual([saved, 'int ab = 1 ;']);
});
