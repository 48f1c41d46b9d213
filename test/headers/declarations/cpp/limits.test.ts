import { expect, test } from 'vitest';
import { isFullyKnown } from '../../../../src/types/parts.js';
import { readCpp } from './support.js';

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const DEEP = 20_000;

test.each([
  ['namespaces', `${'namespace n {'.repeat(DEEP)}${'}'.repeat(DEEP)}`, '256 levels'],
  ['nested namespace names', `namespace n${'::n'.repeat(DEEP)} {}`, '256 levels'],
  ['classes', `${'struct S {'.repeat(DEEP)}${'};'.repeat(DEEP)}`, '256 levels'],
  ['linkage blocks', `${'extern "C" {'.repeat(DEEP)}${'}'.repeat(DEEP)}`, '256 levels'],
  ['parentheses', `int ${'('.repeat(1000)}f${')'.repeat(1000)}();`, '256 levels'],
  ['pointers', `int ${'*'.repeat(1000)}f();`, '256 levels'],
  ['template arguments', `void f(${'V<'.repeat(1000)}int${'>'.repeat(1000)});`, '256 levels'],
  ['parameters', `void f(${'int, '.repeat(DEEP)}int);`, '4096 tokens'],
])('too many %s cost one declaration, and the limit is named', (_, text, limit) => {
  const { declarations, problems } = readCpp(`${text}\nvoid after();`);
  expect(declarations.map(({ name }) => name)).toEqual(['after']);
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining(`limit of ${limit}`)]);
});

test.each([
  [
    'doubles with each typedef',
    `template <class, class> struct P; typedef int T0; ${times(200, (n) => `typedef P<T${n}, T${n}> T${n + 1};`)} typedef T200 T;`,
  ],
  [
    'ends a long chain of pointers',
    `typedef int T0; ${times(DEEP, (n) => `typedef T${n} *T${n + 1};`)} typedef T1024 T;`,
  ],
  ['refers to itself', 'template <class A> struct R { typedef typename R<A *>::type type; }; typedef R<int>::type T;'],
  [
    'branches for ever',
    'template <class A> struct R { typedef typename R<A *>::a a; typedef typename R<A[1]>::a b; }; typedef R<int>::b T;',
  ],
  ['derives from itself', 'template <class A> struct R : R<A *>, R<A[1]> {}; typedef R<int>::type T;'],
  ['is an alias of itself', 'template <class A> using R = R<A>; typedef R<int> T;'],
])('a type that %s is unknown', (_, types) => {
  const [{ cpp }] = readCpp(`${types} void f(T);`).declarations;
  expect(cpp.signature.parameters.map(isFullyKnown)).toEqual([false]);
});
