import { expect, test } from 'vitest';
import { decay, isFullyKnown } from '../../src/types/parts.js';
import { spellCType, spellType } from '../../src/types/spell.js';
import {
  array,
  atomic,
  constant,
  fn,
  member,
  named,
  pointer,
  reference,
  struct,
  typedef,
  unknown,
  unresolved,
  value,
} from './support.js';

test.each([
  ['int (void)', fn('int')],
  ['int ()', fn('int', [], { isUnprototyped: true })],
  ['char *(const char *, ...)', fn(pointer('char'), [pointer(constant('char'))], { isVariadic: true })],
  ['void (*(int))(void)', fn(pointer(fn('void')), ['int'])],
  ['struct k *const [4]', array(constant(pointer(struct('k'))), 4)],
  ['int (*)[N]', pointer(array('int', 'N'))],
  ['_Atomic const int', constant(atomic('int'))],
  ['char *const', constant(typedef('text', pointer('char')))],
  ['const int []', constant(typedef('row', array('int')))],
])('C spells %s', (text, type) => expect(spellCType(type)).toBe(text));

test.each([
  ['int () const &', fn('int', [], { isConst: true, refQualifier: '&' })],
  ['const k::Box<int, 3> &', reference(constant(named('k::Box', 'int', value('3'))))],
  ['int (A::*)(char)', member(named('A'), fn('int', ['char']))],
])('C++ spells %s', (text, type) => expect(spellType(type)).toBe(text));

test('a parameter decays through a typedef, which otherwise stays', () => {
  const id = typedef('id', 'int');
  const given = [typedef('row', array('int', 4)), typedef('fixed', constant('int')), fn('int'), id];
  expect(given.map((type) => spellCType(decay(type)))).toEqual(['int *', 'int', 'int (*)(void)', 'int']);
  expect(decay(id)).toBe(id);
});

test('a type is fully known only if all its parts are', () => {
  const types = [fn('int', [named('A')]), fn('int', [typedef('t', unresolved('A'))]), named('Box', unknown)];
  expect(types.map(isFullyKnown)).toEqual([true, false, false]);
});
