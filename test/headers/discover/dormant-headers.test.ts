import { describe, expect, test } from 'vitest';
import { type Files, preprocess } from '../preprocess/support.js';

/** Each dormant header, with the last part of its reason. */
function dormant(files: Files, options = {}) {
  const read = preprocess(files, ['k'], options).files.filter(({ dormancy }) => dormancy !== undefined);
  return read.map(({ path, dormancy }) => `${path.slice(2)}: ${dormancy!.replace(/^.*?\), and /, '')}`);
}

const ONLY_BODIES = 'it only holds the bodies of functions that another header declares';

const under = (condition: string, name: string) => [condition, `#include "${name}"`, '#endif'];

describe('a part that the umbrella keeps out', () => {
  const umbrella = [
    '#pragma once',
    '#define K_API',
    'typedef struct k k_t;',
    'int k_open(void);',
    ...under('#ifdef K_ZIP', 'zip.h'),
  ];
  const withPart = (part: string | string[], options = {}) => dormant({ 'k/k.h': umbrella, 'k/zip.h': part }, options);

  test.each([
    ['K_API int k_zip(void);', 'it needs K_API from k.h, which it does not include'],
    ['int k_zip(k_t *);', 'it needs k_t from k.h, which it does not include'],
    [
      '#ifndef K_API\n#error Include k.h\n#endif\nint k_zip(void);',
      'it needs K_API from k.h, which it does not include',
    ],
    ['#ifndef K_ZIP\n#error No zip\n#endif\nint k_zip(void);', 'it cannot be included alone (#error No zip)'],
    ['int step(void);\nint step(void) { return 0; }\nint k_open(void) { return step(); }', ONLY_BODIES],
  ])('is dormant: %s', (part, obstacle) => expect(withPart(part)).toEqual([`zip.h: ${obstacle}`]));

  test.each([
    'int k_zip(struct k *, int k_t);',
    '#include "k.h"\nK_API int k_zip(k_t *);',
    '#ifndef K_API\n#define K_API\n#endif\nK_API int k_zip(void);',
    'typedef struct k k_t;\nint k_zip(k_t *);',
    'int k_zip(void);\nint k_open(void) { return 0; }',
    'static inline int k_unzip(void) { return 0; }',
  ])('is audited if it stands alone: %s', (part) => expect(withPart(part)).toEqual([]));

  test.each([
    [10, [`zip.h: ${ONLY_BODIES}`]],
    [9, []],
  ])('may declare one function among %i bodies: %j', (count, expected) => {
    const bodies = Array.from({ length: count }, (_, at) => `int k_${at || 'open'}(void) { return Beep(); }`);
    expect(withPart(['int Beep(void);', ...bodies])).toEqual(expected);
  });

  test('is audited once the branch is on', () => {
    expect(withPart('K_API int k_zip(void);', { defines: ['K_ZIP'] })).toEqual([]);
  });

  test('is audited if the library has a function that only it declares', () => {
    const defining = (defined: string) => ({
      linkage: { hasCpp: () => false, linkageOf: (name: string) => (name === defined ? 'c' : undefined) },
    });
    const part = 'K_API int k_open(void); K_API int k_zip(void);';
    expect([withPart(part, defining('k_zip')).length, withPart(part, defining('k_open')).length]).toEqual([0, 1]);
  });

  test('is audited if another header includes it', () => {
    const files = {
      'k/k.h': umbrella,
      'k/zip.h': 'K_API int k_zip(void);',
      'k/all.h': '#include "k.h"\n#include "zip.h"',
    };
    expect(dormant(files)).toEqual([]);
  });

  test('leaves neither text nor macros', () => {
    const files = { 'k/k.h': umbrella, 'k/zip.h': ['#define late early', 'K_API int k_zip;'], 'k/zz.h': 'int late;' };
    expect(preprocess(files, ['k']).text).toBe('typedef struct k k_t ; int k_open ( void ) ; int late ;');
  });
});

test('the alternative to an included header defines its types again', () => {
  const files = (type: string) => ({
    'k/k.hpp': ['#ifdef K_FIBERS', '#include "fiber.hpp"', '#else', '#include "thread.hpp"', '#endif'],
    'k/thread.hpp': 'namespace k { class Lock { void take(); }; }',
    'k/fiber.hpp': `namespace k { ${type} }`,
  });
  expect(dormant(files('class Lock { void yield(); };'))).toEqual(['fiber.hpp: it defines Lock, as thread.hpp does']);
  expect(dormant(files('class Fiber { class Lock { void yield(); }; };'))).toEqual([]);
});

test("a macro of the library's own may stand for a platform", () => {
  const files = (condition: string) => ({
    'k/k.h': [
      condition,
      '#define K_NT',
      '#endif',
      '#ifdef K_NT',
      '#define K_COM',
      '#endif',
      ...under('#ifdef K_COM', 'com.h'),
    ],
    'k/com.h': 'int k_com(void);',
  });
  expect(dormant(files('#ifdef _WIN32'))).toEqual(['com.h: it is for another platform']);
  expect(dormant(files('#ifdef K_EVERYTHING'))).toEqual([]);
});

test('bodies that include their own header do not make that dormant', () => {
  const files = {
    'k/base.hpp': ['#pragma once', '#define K_API'],
    'k/job.hpp': ['#pragma once', 'K_API int run();', ...under('#ifdef K_HEADER_ONLY', 'job-inl.hpp')],
    'k/job-inl.hpp': ['#include "base.hpp"', '#include "job.hpp"', 'int run() { return 0; }'],
  };
  expect(dormant(files)).toEqual([`job-inl.hpp: ${ONLY_BODIES}`]);
});

test('C++ users get what is included under #ifdef __cplusplus', () => {
  const files = {
    'k/k.h': ['#define K_API', 'int k;', ...under('#ifdef __cplusplus', 'file.h')],
    'k/file.h': 'class K_API File { int size(); };',
  };
  expect(dormant(files)).toEqual([]);
});

test('a part that reads as C is tested where its C++ includer is read', () => {
  const files = {
    'k/k.hpp': ['#define K_API', 'class K;', ...under('#ifdef K_ZIP', 'zip.h')],
    'k/zip.h': 'K_API int k_zip(void);',
  };
  expect(dormant(files)).toEqual(['zip.h: it needs K_API from k.hpp, which it does not include']);
});
