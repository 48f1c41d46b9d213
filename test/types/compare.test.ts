import { expect, test } from 'vitest';
import { compare, comparePaths, compareReturnTypes, compareSignatures, compareTypes } from '../../src/types/compare.js';
import {
  array,
  atomic,
  constant,
  fn,
  type Given,
  member,
  named,
  pathOf,
  pointer,
  reference,
  rvalue,
  signature,
  struct,
  tagged,
  typedef,
  typeOf,
  unknown,
  unresolved,
  value,
  volatile,
} from './support.js';

type Case = [what: string, left: Given, right: Given, likeness: string];
const likeness = (left: Given, right: Given) => compareTypes(typeOf(left), typeOf(right));
const [A, B] = [named('A'), named('B')];

const KINDS = [
  typeOf('int'),
  value('1'),
  A,
  pointer('int'),
  reference('int'),
  rvalue('int'),
  member(A, 'int'),
  array('int', 1),
  fn('int'),
];

test('each kind of type is the same only as itself, and unknown against what is unknown', () => {
  // A call in a template argument reads as a function type, so it may be the constant in a symbol.
  const mayBeCall = (left, right) => left.kind === 'function' && right.kind === 'value';
  for (const left of KINDS) {
    expect(KINDS.map((right) => likeness(left, right))).toEqual(
      KINDS.map((right) => (right === left ? 'same' : mayBeCall(left, right) ? 'unknown' : 'different')),
    );
    expect([likeness(left, unknown), likeness(unknown, left)]).toEqual(['unknown', 'unknown']);
  }
});

test.each<Case>([
  ['two builtins', 'int', 'long', 'different'],
  ['a typedef and its type', typedef('id', constant('int')), constant('int'), 'same'],
  ['const', constant('int'), 'int', 'different'],
  ['const and volatile', constant('int'), volatile('int'), 'different'],
  ['volatile', constant(volatile('int')), constant('int'), 'different'],
  ['_Atomic', atomic('int'), 'int', 'different'],
  ['const _Atomic', atomic(constant('int')), constant('int'), 'different'],
  ['two standard classes', named('std::__1::mutex'), named('std::thread'), 'different'],
  ['const against what may hide it', constant('int'), unknown, 'unknown'],
  ['const around what cannot hide it', constant(pointer(unknown)), pointer('int'), 'different'],
  ['two classes', A, B, 'different'],
  ['a class and one inside it', A, named('A::B'), 'different'],
  ['classes of one namespace', named('k::A'), named('k::B'), 'different'],
  ['two tags', struct('A'), tagged('union', 'A'), 'different'],
  ['one tag', struct('A'), struct('A'), 'same'],
  ['a tag that C++ leaves out', struct('A'), A, 'same'],
  ["the standard library's versions", named('std::__1::mutex'), named('std::mutex'), 'same'],
  ["another library's versions", named('k::__1::A'), named('k::A'), 'different'],
  ['a template and a plain class', named('A', 'int'), A, 'different'],
  ['two numbers', value('10'), value('12'), 'different'],
  ['a negative number', value('-1'), value('4294967295'), 'unknown'],
  ['an expression', array('int', '1+N'), array('int', 4), 'unknown'],
  ['no bound', array('int'), array('int', 4), 'unknown'],
  ['no bounds', array('int'), array('int'), 'same'],
  ['() and (void)', fn('int', [], { isUnprototyped: true }), fn('int'), 'unknown'],
  ['a const result', fn(constant('int')), fn('int'), 'same'],
  ['a count of parameters', fn('int', ['int']), fn('int', ['int', 'int']), 'different'],
  ['...', fn('int', [], { isVariadic: true }), fn('int'), 'different'],
  ['a const method', fn('int', [], { isConst: true }), fn('int'), 'different'],
  ['a volatile method', fn('int', [], { isVolatile: true }), fn('int'), 'different'],
  ['a & method', fn('int', [], { refQualifier: '&' }), fn('int'), 'different'],
])('either way round: %s', (_, left, right, expected) => {
  expect([likeness(left, right), likeness(right, left)]).toEqual([expected, expected]);
});

test.each<Case>([
  ['any type', unresolved('T'), 'int', 'unknown'],
  ['a const type', unresolved('T'), constant('int'), 'unknown'],
  ['a class of its name', unresolved('A'), A, 'same'],
  ['a const class of its name', unresolved('A'), constant(A), 'different'],
  ['another class', unresolved('A'), B, 'unknown'],
  ['its name in a namespace', unresolved('A'), named('k::A'), 'alike'],
  ['its name outside the namespace', unresolved('k::j::stat'), named('stat'), 'alike'],
  ['another global name', unresolved('k::stat'), A, 'unknown'],
  ['its namespace', unresolved('k::A'), named('k'), 'unknown'],
  ['another name in its namespace', unresolved('k::A'), named('k::B'), 'unknown'],
  ['a namespace of its name', unresolved('k::A'), named('A::B'), 'unknown'],
  ['default arguments', unresolved('Box', 'int'), named('Box', 'int', A), 'alike'],
  ['other arguments', unresolved('Box', 'int'), named('Box', 'long'), 'different'],
  ['other arguments in a namespace', unresolved('Box', 'int'), named('k::Box', 'long'), 'unknown'],
  ['a reference, for T &&', rvalue(unresolved('T')), reference('int'), 'unknown'],
  ['a reference to its class, for T &&', rvalue(unresolved('A')), reference(A), 'different'],
  ['a pointer, for T &&', rvalue(unresolved('T')), pointer('int'), 'different'],
  ['a reference, for T *', pointer(unresolved('T')), reference('int'), 'different'],
  ['no parameter, for VOID', fn('int', [unresolved('k::j::VOID')]), fn('int'), 'unknown'],
  ['no parameter, for another name', fn('int', [unresolved('T')]), fn('int'), 'different'],
  ['no parameter, for VOID and more', fn('int', [unresolved('VOID'), 'int']), fn('int'), 'different'],
  ['two parameters, for VOID', fn('int', [unresolved('VOID')]), fn('int', ['int', 'int']), 'different'],
])('an unresolved name against %s', (_, left, right, expected) => expect(likeness(left, right)).toBe(expected));

test('a class called Void is a parameter', () => {
  expect(compareSignatures(signature([named('Void')]), signature([]))).toBe('different');
});

test.each([
  [fn('int', [unknown, pointer('int'), 'int']), fn('int', ['int', pointer('long'), 'long']), ['parameter 2', 'target']],
  [fn(pointer(array('int', 2))), fn(pointer(array('long', 2))), ['result', 'target', 'element']],
  [named('Box', 'int', 'int'), named('Box', 'int', 'long'), ['template argument 2']],
  [unresolved('Box', 'int'), named('Box', 'long'), ['template argument 1']],
  [member(A, 'int'), member(B, 'int'), ['class']],
  [member(A, 'int'), member(A, 'long'), ['target']],
  [array('int', 2), array('int', 3), []],
])('the path leads to the first difference: %#', (left, right, path) => {
  expect(compare(left, right)).toEqual({ likeness: 'different', path });
});

test('types that are the same have no path', () => {
  expect(compare(pointer('int'), pointer('int'))).toEqual({ likeness: 'same', path: [] });
});

test('conversion functions differ in the type that they convert to', () => {
  const operator = (to: string) => [...pathOf('A'), { name: 'operator', convertsTo: typeOf(to) }];
  expect(['int', 'long'].map((to) => comparePaths(operator('int'), operator(to)))).toEqual(['same', 'different']);
});

test('a result that a symbol leaves out is no difference', () => {
  expect([undefined, B].map((result) => compareReturnTypes(A, result))).toEqual(['same', 'different']);
  expect(compareReturnTypes(undefined, A)).toBe('same');
});
