import { expect, test } from 'vitest';
import { workspace } from '../../../support/workspace.js';

/** A workspace whose k.c is built as k.o, libk.a and libk.so. */
function library(header: string[], source: string[], linkFlags = '', otherFiles = {}) {
  const folder = workspace({ 'k.h': header, 'k.c': source, ...otherFiles });
  folder.run(`cc -fPIC -c k.c; ar rcs libk.a k.o; cc -shared k.o -o libk.so ${linkFlags}`);
  return {
    ...folder,
    links(expression: string, binary: string) {
      folder.write('main.c', ['#include "k.h"', `int main(void) { return ${expression}; }`]);
      return folder.succeeds(`cc main.c ./${binary}`);
    },
    detailsOf: (name: string, ...args: string[]) =>
      folder
        .report('check', 'k.h', ...args)
        .findings.find((each) => each.name === name)
        .details.join(' '),
  };
}
const OPEN = 'int k_open(void) { return 0; }';

test('a declaration with no definition is one error, however many builds lack it', () => {
  const k = library(['#include <stdio.h>', 'int k_open(void);', 'int k_gone(FILE *);'], [OPEN]);
  expect(k.links('k_gone(0)', 'libk.a')).toBe(false);
  expect(k.findings('check', 'k.h', 'libk.a', 'libk.so')).toEqual(['error missing-definition k_gone']);
});

test('what the C library or a weak attribute covers is no error', () => {
  const k = library(['int k_open(void);', 'int getpid(void);', 'int k_hook(void) __attribute__((weak));'], [OPEN]);
  expect(k.links('getpid() + k_hook()', 'libk.so')).toBe(true);
  expect(k.findings('check', 'k.h', 'libk.so')).toEqual([]);
});

test('a hidden function links from the archive only, and the macro that it lacks is named', () => {
  const header = [
    '#define K_API __attribute__((visibility("default")))',
    'K_API int k_open(void);',
    'int k_tune(void);',
  ];
  const k = library(header, [OPEN, '__attribute__((visibility("hidden"))) int k_tune(void) { return 0; }']);
  expect([k.links('k_tune()', 'libk.a'), k.links('k_tune()', 'libk.so')]).toEqual([true, false]);
  expect(k.findings('check', 'k.h', 'libk.a')).toEqual([]);
  expect(k.findings('check', 'k.h', 'libk.a', 'libk.so')).toEqual(['error not-exported k_tune']);
  expect(k.detailsOf('k_tune', 'libk.so')).toContain('marked K_API');
  k.run('strip libk.so');
  expect(k.findings('check', 'k.h', 'libk.so')).toEqual(['error missing-definition k_tune']);
  expect(k.detailsOf('k_tune', 'libk.so')).toContain('marked K_API');
});

test('a symbol kept only as an old version serves no new link', () => {
  const source = [OPEN, 'int old(void) { return 0; }', '__asm__(".symver old,k_old@V1");'];
  const k = library(['int k_open(void);', 'int k_old(void);'], source, '-Wl,--version-script=k.map', {
    'k.map': 'V1 { global: k_*; local: *; };',
  });
  expect(k.links('k_old()', 'libk.so')).toBe(false);
  expect(k.findings('check', 'k.h', 'libk.so')).toEqual(['error not-exported k_old']);
  expect(k.detailsOf('k_old', 'libk.so')).toContain('k_old@V1');
});

test.each([
  ['a condition', ['#ifndef K_SMALL', 'int k_extra(void);', '#endif'], '', 'k_extra', '#ifndef K_SMALL'],
  ['a near spelling', ['int k_receive(void);'], 'int k_recieve(void) { return 0; }', 'k_receive', 'defines k_recieve'],
  ['a renamed twin', ['int k_parse(void);'], 'int k_parse_v2(void) { return 0; }', 'k_parse', 'defines k_parse_v2'],
  [
    'a renaming macro',
    ['#define k_read k3_read', 'int k_read(void);'],
    'int k_read(void) { return 0; }',
    'k3_read',
    'The macro k_read',
  ],
  ['an asm label', ['int k_seek(void) __asm__("k_seek64");'], 'int k_seek(void) { return 0; }', 'k_seek', 'k_seek64'],
  [
    'a static definition',
    ['int k_own(void);'],
    '__attribute__((used)) static int k_own(void) { return 0; }',
    'k_own',
    'static in libk.a(k.o)',
  ],
])('the cause may be %s', (_, header, source, name, cause) => {
  const k = library(['int k_open(void);', ...header], [OPEN, source]);
  expect(k.links(`${name}()`, 'libk.a')).toBe(false);
  expect(k.detailsOf(name, 'libk.a')).toContain(cause);
});

test('--sources tells a file left out from a definition compiled out', () => {
  const source = [OPEN, '#ifdef K_TLS', 'int k_tls(void) { return 0; }', '#endif'];
  const extra = {
    'extra.c': ['/* int k_tls(void) {} */', 'const char *', 'k_extra(void)', '{ return "}"; }', 'int k_level = 3;'],
  };
  const k = library(
    ['int k_open(void), k_tls(void);', 'const char *k_extra(void);', 'extern int k_level;'],
    source,
    '',
    extra,
  );
  expect(k.detailsOf('k_tls', 'libk.a', '--sources', '.')).toContain('k.c:3, but compiled out by #ifdef K_TLS');
  expect(k.detailsOf('k_extra', 'libk.a', '--sources', '.')).toContain('extra.c:3, which is not in the archive');
  expect(k.detailsOf('k_level', 'libk.so', '--sources', '.')).toContain('extra.c:5, which is not in libk.so');
});

test('a function, a variable and a thread-local are told apart', () => {
  const k = library(
    ['int k_call(void);', 'extern int k_code, k_slot;', 'extern __thread int k_fine;'],
    ['int k_call = 1;', 'int k_code(void) { return 0; }', '__thread int k_slot, k_fine;'],
  );
  expect(k.links('k_slot', 'libk.a')).toBe(false);
  expect(k.findings('check', 'k.h', 'libk.so')).toEqual(
    ['k_call', 'k_code', 'k_slot'].map((name) => `error kind-mismatch ${name}`),
  );
});

test('a C99 inline function needs one external definition', () => {
  const k = library(
    ['inline int k_a(void) { return 0; }', 'inline int k_b(void) { return 0; }'],
    ['#include "k.h"', 'extern inline int k_b(void);'],
  );
  expect([k.links('k_a()', 'libk.a'), k.links('k_b()', 'libk.a')]).toEqual([false, true]);
  expect(k.findings('check', 'k.h', 'libk.a')).toEqual(['error inline-without-definition k_a']);
});

test('undeclared names are warnings in a shared library, and notes in an archive', () => {
  const k = library(['int k_open(void);'], [OPEN, 'int scratch;', 'void warn(void) {}']);
  expect(k.findings('check', 'k.h', 'libk.so')).toEqual([
    'warning system-clash warn',
    'warning undeclared-export scratch',
    'warning undeclared-export warn',
  ]);
  expect(k.findings('check', 'k.h', 'libk.a')).toEqual(['warning system-clash warn', 'note undeclared-export scratch']);
});

test('a header lacks its extern "C" guard, unless an umbrella or a macro gives it one', () => {
  const guard = [
    '#ifdef __cplusplus',
    '#define K_BEGIN extern "C" {',
    '#define K_END }',
    '#else',
    '#define K_BEGIN',
    '#define K_END',
    '#endif',
  ];
  const others = { 'guard.h': guard, 'part.h': 'int k_part(void);', 'bare.h': 'int k_bare(void);' };
  const k = library(
    ['#include "guard.h"', 'K_BEGIN', '#include "part.h"', 'int k_open(void);', 'K_END'],
    [OPEN, 'int k_part(void) { return 0; }', 'int k_bare(void) { return 0; }'],
    '',
    others,
  );
  k.write('use.cc', ['#include "k.h"', '#include "bare.h"', 'int main() { return CALL(); }']);
  expect(['k_part', 'k_bare'].map((name) => k.succeeds(`c++ -DCALL=${name} use.cc libk.a`))).toEqual([true, false]);
  expect(k.findings('check', '.', 'libk.a')).toEqual(['warning missing-extern-c bare.h']);
});

test.each([
  ['cc', ['warning missing-extern-c plain.h']],
  ['c++ -x c++', []],
])('a plain header that both C and C++ ones include has the linkage that %s gave it', (compiler, warnings) => {
  const k = workspace({
    'plain.h': ['#pragma once', 'int k_open(void), k_gone(void);'],
    'api.h': '#include "plain.h"',
    'wrap.hpp': ['#include "plain.h"', 'struct K { int open() { return k_open(); } };'],
    'k.c': OPEN,
  });
  k.run(`${compiler} -c k.c`);
  expect(k.findings('check', '.', 'k.o')).toEqual(['error missing-definition k_gone', ...warnings]);
});

test('a macro that takes over the calls of a missing function is named', () => {
  const w = workspace({
    'k.h': ['int k_open(void);', 'int k_count(int *);', '#define k_count(p) (*(p))'],
    'k.c': 'int k_open(void) { return 0; }',
    'main.c': ['#include "k.h"', 'int main(void) { int n = 0; return (k_count)(&n); }'],
  });
  w.run('cc -c k.c');
  expect(w.succeeds('cc main.c k.o')).toBe(false);
  expect(w.report('check', 'k.h', 'k.o').findings).toMatchObject([
    { name: 'k_count', severity: 'warning', details: [expect.stringContaining('A macro of that name (k.h:3)')] },
  ]);
});
