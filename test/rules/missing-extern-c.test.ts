import { expect, test } from 'vitest';
import { missingExternC } from '../../src/rules/missing-extern-c.js';
import { checkWith, lib } from '../support/check-records.js';

const { names, words } = checkWith(missingExternC);
const guarded = (text: string) => `#ifdef __cplusplus\nextern "C" {\n#endif\n${text}\n#ifdef __cplusplus\n}\n#endif`;
const LIBRARY = lib('libk.a', 'a b');

test('a header that lacks the guard of its siblings is a warning', async () => {
  expect(await words({ 'a.h': guarded('int a(void);'), 'b.h': 'int b(void);' }, LIBRARY)).toEqual([
    'warning: b.h has no extern "C" guard, unlike 1 other header',
    'C++ code that includes it asks for mangled names, and fails to link.',
    'help: Put its declarations inside extern "C" { }, under #ifdef __cplusplus.',
    'group: headers have no extern "C" guard',
    'at: b.h:1',
  ]);
});

test('an include is a guard only if it leaves one open', async () => {
  const including = (begin) => ({
    'a.h': guarded('int a(void);'),
    'b.h': '#include "begin.h"\nint b(void);',
    'begin.h': begin,
  });
  expect(await names(including('#ifdef __cplusplus\nextern "C" {\n#endif'), LIBRARY)).toEqual([]);
  expect(await names(including(guarded('struct s { int n; };')), LIBRARY)).toEqual(['warning b.h']);
});

test("a pair of a dependency's empty macros is a guard, whatever their names", async () => {
  const foreign = { '/dep/dep.h': '#define DEP_OPEN\n#define DEP_SHUT\n#define DEP_INT int' };
  const judge = (text) =>
    names({ 'a.h': guarded('int a(void);'), 'b.h': `#include <dep.h>\n${text}` }, LIBRARY, { foreign });
  expect(await judge('DEP_OPEN\nint b(void);\nDEP_SHUT')).toEqual([]);
  expect(await judge('DEP_OPEN\nint b(void);')).toEqual(['warning b.h']);
  expect(await judge('DEP_OPEN\nDEP_INT\nb(void);')).toEqual(['warning b.h']);
});

test.each([
  ['none has one', 'int a(void);', 'int b(void);'],
  ['all have one', guarded('int a(void);'), guarded('int b(void);')],
  ['it declares only variables', guarded('int a(void);'), 'extern int b;'],
  ['its functions are missing', guarded('int a(void);'), 'int c(void);'],
  ['it is included inside a guard', guarded('int a(void);\n#include "b.h"'), '#pragma once\nint b(void);'],
  [
    'a macro opens it',
    '#ifdef __cplusplus\n#define K_C extern "C"\n#else\n#define K_C\n#endif\n#define K_API K_C\nK_API int a(void);',
    '#include "a.h"\nK_API int b(void);',
  ],
])('no guard is missing if %s', async (_, a, b) => {
  expect(await names({ 'a.h': a, 'b.h': b }, LIBRARY)).toEqual([]);
});
