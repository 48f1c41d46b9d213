// The catalogue of changes, built by real compilers. Debug information must give the verdicts that the headers give.
import { expect, test } from 'vitest';
import { C_CHANGES, type Change, CPP_CHANGES, sidesOf } from '../../release/type-catalog.js';
import { workspace } from '../../support/workspace.js';

/** All the changes in one library, each under a prefix of its own. */
function build(changes: Change[], compiler: string, header: string) {
  const numbered = (text: string, index: number) => text.replace(/\bk(?=\b|_)/g, `k${index}`);
  const text = changes.map(([, each], index) => `${numbered(each, index)}\n`).join('');
  const w = workspace();
  for (const [index, side] of ['old', 'new'].entries()) {
    const declarations = sidesOf(text)[index]!;
    w.write(`${side}/${header}`, `#ifndef END\n#define END ;\n#endif\n${declarations}`);
    w.write(`${side}/source`, ['#define END { __builtin_trap(); }', `#include "${header}"`]);
    w.run(`cd ${side}; ${compiler} -w -g -shared -fPIC source -o libk.so`);
  }
  const verdicts = (...args: string[]) =>
    w
      .findings('diff', ...args)
      .filter((finding) => finding.includes('changed-type'))
      .map((finding) => finding.replace(' changed-type', ''))
      .sort();
  return { w, verdicts, expected: changes.flatMap(([, , each], index) => numbered(each, index) || []).sort() };
}

test.each([
  ['gcc -std=c2x -xc', C_CHANGES, 'k.h'],
  ['clang -std=c2x -xc', C_CHANGES, 'k.h'],
  ['g++ -femit-class-debug-always -xc++', CPP_CHANGES, 'k.hpp'],
  ['clang++ -fstandalone-debug -xc++', CPP_CHANGES, 'k.hpp'],
])('%s', (compiler, changes, header) => {
  const { w, verdicts, expected } = build(changes, compiler, header);
  const [old, next] = [
    ['old/libk.so', '--old-headers', 'old'],
    ['new/libk.so', '--new-headers', 'new'],
  ] as [string[], string[]];
  expect(verdicts(...old, ...next)).toEqual(expected);

  w.symaudit('snapshot', 'old', 'old/libk.so', '--output', 'api.json');
  expect(verdicts('api.json', ...next)).toEqual(expected);
  expect(verdicts('api.json', ...next, '--no-debug-info')).toEqual(expected);
  expect(w.findings('diff', 'api.json', 'old/libk.so', '--new-headers', 'old')).toEqual([]);

  // Without headers it proves less, but nothing false.
  const errors = verdicts('old/libk.so', 'new/libk.so').filter((verdict) => verdict.startsWith('error'));
  expect(errors.length).toBeGreaterThan(2);
  expect(expected).toEqual(expect.arrayContaining(errors));
});

/** Two releases of one header, of which the later is built with -DLATER. */
function builtTwice(header: string[]) {
  const w = workspace({
    'k.h': header,
    'k.c': ['#define BUILDING', '#include "k.h"', 'struct k *k_get(void) { return 0; }'],
  });
  w.run('cc -g -shared -fPIC k.c -o old.so; cc -g -shared -fPIC -DLATER k.c -o new.so');
  const diff = (...flags: string[]) =>
    w.findings('diff', 'old.so', 'new.so', '--old-headers', 'k.h', '--new-headers', 'k.h', ...flags);
  return { ...w, diff };
}

test('debug information outranks the headers, wherever it is kept, unless it is turned off or damaged', () => {
  const w = builtTwice(['struct k {', '#ifdef LATER', 'int extra;', '#endif', 'int a; };', 'struct k *k_get(void);']);
  expect(w.diff()).toEqual(['error changed-type k']);
  expect(w.diff('--no-debug-info')).toEqual([]);

  w.run(`mkdir far; cp new.so whole.so; objcopy --only-keep-debug new.so far/new.debug
         objcopy --strip-debug --add-gnu-debuglink=far/new.debug new.so`);
  expect(w.diff()).toEqual([]);
  expect(w.diff('--debug-dir', 'far')).toEqual(['error changed-type k']);

  w.run('printf broken > junk; objcopy --update-section .debug_abbrev=junk whole.so new.so');
  expect(w.diff()).toEqual(['warning unread-input debug information of new.so']);
});

test("fields that only the library's own build sees may move", () => {
  const tail = ['#if defined BUILDING && defined LATER', 'int c, b;', '#elif defined BUILDING', 'int b, c;', '#endif'];
  expect(builtTwice(['struct k { int a;', ...tail, '};', 'struct k *k_get(void);']).diff()).toEqual([
    'warning changed-type k',
  ]);
});
