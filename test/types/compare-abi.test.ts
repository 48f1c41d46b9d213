import { expect, test } from 'vitest';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { type AbiOptions, byAbi } from '../../src/types/compare-abi.js';
import { compare } from '../../src/types/compare.js';
import { spellCType } from '../../src/types/spell.js';
import {
  array,
  atomic,
  constant,
  fn,
  type Given,
  named,
  pointer,
  reference,
  struct,
  tagged,
  typedef,
  typeOf,
  unresolved,
} from './support.js';

const target = parseTriple('x86_64-linux-gnu');
const compareAbi = (left: Given, right: Given, options: Partial<AbiOptions> = {}) =>
  compare(typeOf(left), typeOf(right), byAbi({ target, language: 'c', ...options }));
const FILE = unresolved('FILE');
const open = (returns: string) => fn(returns, [], { isUnprototyped: true });

const CASES: Record<string, [Given, Given][]> = {
  same: [
    [pointer('char'), constant(pointer(constant('char')))],
    [pointer(struct('a')), pointer(typedef('a_t', struct('a')))],
    [pointer(FILE), pointer(FILE)],
    [open('int'), fn('int', ['int'])],
    [array('int'), array('int', 4)],
    [atomic('int'), constant(typedef('counter', atomic('int')))],
  ],
  alike: [
    ['int', 'unsigned int'],
    ['signed char', 'char'],
    ['_Bool', 'bool'],
    ['long', 'long long'],
    ['int', tagged('enum', 'mode')],
    [unresolved('ssize_t'), unresolved('off_t')],
    [pointer('void'), pointer(fn('void'))],
    [pointer(struct('a')), pointer(tagged('union', 'b'))],
    [pointer(constant(struct('a'))), pointer('int')],
  ],
  unknown: [
    [unresolved('u_int32_t'), 'unsigned int'],
    [unresolved('gpointer'), pointer(FILE)],
    [unresolved('stat'), pointer(struct('stat'))],
    [pointer(FILE), pointer(unresolved('stream_t'))],
    [struct('a'), tagged('union', 'b')],
    [array('int', 'N'), array('int', 4)],
    ['int', atomic('int')],
  ],
  different: [
    ['int', 'long'],
    ['float', 'int'],
    ['float', 'double'],
    ['_Bool', 'char'],
    [struct('a'), 'int'],
    [struct('ssize_t'), 'long'],
    [struct('a'), tagged('enum', 'b')],
    [pointer(FILE), 'int'],
    [pointer(FILE), pointer(pointer(FILE))],
    [FILE, 'void'],
    [pointer('int'), pointer('long')],
    [pointer('void'), 'long'],
    [pointer('void'), reference('int')],
    [open('int'), fn('long')],
    [open('int'), 'int'],
    [fn('int'), fn('int', [FILE])],
    [array('int', 4), array('int', 8)],
    [array('int'), array('long', 4)],
    [array('int'), pointer('int')],
  ],
};

test.each(
  Object.entries(CASES).flatMap(([likeness, pairs]) =>
    pairs.map(([left, right]) => [spellCType(typeOf(left)), spellCType(typeOf(right)), likeness, left, right] as const),
  ),
)('%s and %s are %s', (_left, _right, likeness, left, right) => {
  expect([compareAbi(left, right).likeness, compareAbi(right, left).likeness]).toEqual([likeness, likeness]);
});

test.each([
  ['x86_64-linux-gnu', 'different', 'alike'],
  ['i686-linux-gnu', 'alike', 'unknown'],
  ['x86_64-windows-msvc', 'alike', 'unknown'],
])('on %s, long and int are %s, and time_t and long long are %s', (triple, long, time) => {
  const on = { target: parseTriple(triple) };
  expect(compareAbi('long', 'int', on).likeness).toBe(long);
  expect(compareAbi(unresolved('time_t'), 'long long', on).likeness).toBe(time);
});

test('in C++, a name is a class', () => {
  expect(compareAbi(named('A'), named('B'), { language: 'c++' }).likeness).toBe('different');
});

test('only named types can be renamed', () => {
  const options = { isRenamed: () => true };
  const pairs: [Given, Given][] = [
    [struct('a'), struct('b')],
    [struct('a'), 'int'],
    ['int', struct('b')],
  ];
  expect(pairs.map(([left, right]) => compareAbi(left, right, options).likeness)).toEqual([
    'same',
    'different',
    'different',
  ]);
});

test('the path goes through pointers and arrays', () => {
  expect(compareAbi(array(pointer('void')), array(pointer('int'))).path).toEqual(['element', 'target']);
});
