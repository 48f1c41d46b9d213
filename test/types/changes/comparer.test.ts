import { expect, test } from 'vitest';
import type { Type } from '../../../src/model/type.js';
import { layoutLines } from '../../../src/report/text/side-by-side.js';
import { sideBySide } from '../../../src/types/changes/side-by-side.js';
import { definitionOf } from '../../../src/types/layout/extent.js';
import { array, fn, type Given, pointer, typedef } from '../support.js';
import { compareFunction, record, target, typeWith } from './support.js';

const taking = (type: Type) => fn('void', [pointer(type)]);
const verdicts = (left: Type, right: Type) =>
  compareFunction(left, right).changes.map(({ severity, name }) => `${severity} ${name}`);

test('a difference is blamed on the innermost type, with the path to it', () => {
  const holding = (fields: Record<string, Given>) =>
    taking(record('report', { stats: record('stats', fields), total: 'long' }));
  const { likeness, changes } = compareFunction(holding({ bytes: 'long' }), holding({ bytes: 'long', calls: 'long' }));
  expect(likeness).toBe('same');
  expect(changes).toMatchObject([
    { name: 'stats', severity: 'error', displaced: ['report'], users: ['k_use'], path: ['report.stats'] },
  ]);
});

test('a type that is not public is not blamed, and counts by its size where it is held', () => {
  const sides = (wrap: (type: Type) => Type) =>
    ['int', 'long'].map((word) => taking(record('job', { lock: wrap(record('mutex', { word })) }))) as [Type, Type];
  const isPublic = ({ name }: { name: string }) => name === 'job';
  expect(compareFunction(...sides(pointer), { isPublic }).changes).toEqual([]);
  expect(compareFunction(...sides((type) => type), { isPublic }).changes).toMatchObject([{ name: 'job' }]);
});

test('a callback in a field is blamed by its typedef', () => {
  const hooks = (parameter: string) =>
    taking(record('hooks', { on: typedef('visit', pointer(fn('int', [parameter]))) }));
  expect(verdicts(hooks('int'), hooks('double'))).toEqual(['error visit']);
  expect(verdicts(hooks('int'), hooks('unsigned int'))).toEqual([]);
});

test('the same bytes in other registers matter only by value', () => {
  const plain = record('gain', { value: 'double' });
  const wrapped = record('gain', { as: record('', { value: 'double', bits: 'long' }, { kind: 'union' }) });
  expect(verdicts(taking(plain), taking(wrapped)).join()).not.toMatch(/error|warning/);
  expect(verdicts(fn('void', [plain]), fn('void', [wrapped]))).toEqual(['error gain']);
});

function ring(prefix: string, length: number, last: string): Type {
  const types: Type[] = [];
  for (let index = 0; index < length; index++) {
    const next = typeWith(prefix + ((index + 1) % length), () => definitionOf(types[(index + 1) % length]!)!);
    types.push(record(prefix + index, { next: pointer(next), value: index === length - 1 ? last : 'int' }));
  }
  return taking(types[0]!);
}

test('a long circle of pointers is followed to its end', () => {
  expect(verdicts(ring('n', 2000, 'int'), ring('n', 2000, 'float'))).toEqual(['error n1999']);
});

test('a circle that was renamed all round is the same, and a very long one is not different', () => {
  expect(compareFunction(ring('a', 3, 'int'), ring('b', 3, 'int')).likeness).toBe('same');
  expect(compareFunction(ring('a', 2000, 'int'), ring('b', 2000, 'int')).likeness).not.toBe('different');
});

test('two layouts are drawn member beside member', () => {
  const [change] = compareFunction(
    taking(record('options', { level: 'int', limit: 'int', name: array('char', 8) })),
    taking(record('options', { level: 'int', flags: typedef('mask', 'int'), limit: 'int' })),
  ).changes;
  expect(layoutLines(sideBySide(change!, ['old', 'new'], target)!)).toEqual([
    '  old: 16 bytes   | new: 12 bytes',
    '  0  int level    | 0  int level',
    '+                 | 4  mask flags',
    '! 4  int limit    | 8  int limit',
    '- 8  char name[8] |',
  ]);
});
