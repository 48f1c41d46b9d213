import { expect, test } from 'vitest';
import { lackingExportMacro, suitsHeader } from '../../src/match/export-macro.js';
import { contextOf, lib } from '../support/check-records.js';

/** The macro that is advised for `gone`, where a, b and c link. */
async function advised(headers) {
  const context = await contextOf(headers, lib('libk.so', 'a b c'));
  const gone = context.headers.declarations.find(({ name }) => name === 'gone');
  const macro = lackingExportMacro(gone, context);
  return macro && suitsHeader(macro, gone.place.file, context) ? macro.name : undefined;
}
const marking = (definitions: string, before: string) =>
  `${definitions}\n${[...'abc'].map((name) => `${before} ${name}(void);`).join('\n')}\nint gone(void);`;

test.each([
  ['#define K_OUT extern', 'K_OUT int', 'K_OUT'],
  ['#define K_OUT', 'K_OUT /* why */\nconst char *\n', 'K_OUT'],
  ['#ifdef _WIN32\n#define K_X(t) __declspec(dllexport) t\n#else\n#define K_X(t) t\n#endif', 'K_X(int)', 'K_X'],
  [
    '#define K_OTHER\n#ifdef B\n#define V __attribute__((visibility("default")))\n#else\n#define V\n#endif\n#define K_X V',
    'K_OTHER K_X int',
    'K_X',
  ],
  ['#define K_INT int', 'K_INT', undefined],
  ['#define K_DEPRECATED', 'K_DEPRECATED int', undefined],
  ['#ifdef _WIN32\n#define K_API __stdcall\n#else\n#define K_API\n#endif', 'int K_API', undefined],
  ['#define K_API', '/* K_API */ int', undefined],
])('after %s, "%s" is marked by %s', async (definitions, before, macro) => {
  expect(await advised(marking(definitions, before))).toBe(macro);
});

test('a family of macros counts as one, and its commonest is advised', async () => {
  const family = '#define K_V1 extern\n#define K_V2 extern\nK_V2 int a(void); K_V1 int b(void); K_V1 int c(void);';
  expect(await advised(`${family} int gone(void);`)).toBe('K_V1');
  expect(await advised(`${family} K_V2 int gone(void);`)).toBeUndefined();
});

test("another header's macro is advised only if this one has it, or the whole library uses it", async () => {
  const a = '#pragma once\n#define K_API\nK_API int a(void);';
  expect(await advised({ 'a.h': a, 'k.h': 'int gone(void);' })).toBeUndefined();
  expect(await advised({ 'a.h': a, 'k.h': '#include "a.h"\nint gone(void);' })).toBe('K_API');
  const b = (macro) => `#include "a.h"\n#define J_API\n${macro} int b(void);`;
  expect(await advised({ 'a.h': a, 'b.h': b('K_API'), 'k.h': 'int gone(void);' })).toBe('K_API');
  expect(await advised({ 'a.h': a, 'b.h': b('J_API'), 'k.h': '#include "a.h"\nint gone(void);' })).toBeUndefined();
});
