import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { pathMatcher } from '../../src/io/globs.js';

test.each([
  ['internal', 'top/k [1]/a/internal/x.h', true],
  ['internal', 'top/k [1]/internals/x.h', false],
  ['./detail/*.h', 'top/k [1]/a/detail/x.h', true],
  ['top', 'top/k [1]/x.h', false],
  ['internal', 'elsewhere/internal/x.h', true],
  ['../other/', 'top/other/x.h', true],
  ['../other/', 'top/k [1]/other/x.h', false],
  ['../*/x.h', 'top/k [1]/x.h', true],
  [resolve('top/*/x.h'), 'top/k [1]/x.h', true],
  ['', 'top/k [1]/x.h', false],
])('%j, written in "top/k [1]", matches %s: %s', (glob, path, expected) => {
  expect(pathMatcher('top/k [1]', [glob])(path)).toBe(expected);
});

test.each(['a (b)', 'a {b,c}', '!a', 'a+b', 'a|b', 'a^$', 'a]b', '@(a)', 'a"b'])(
  "the signs in a folder's name %s are no pattern",
  (folder) => {
    const paths = [`${folder}/k/internal/x.h`, `${folder}/other/x.h`, `${folder}/k/x.h`];
    expect(paths.map(pathMatcher(`${folder}/k`, ['internal', '../other']))).toEqual([true, true, false]);
  },
);
