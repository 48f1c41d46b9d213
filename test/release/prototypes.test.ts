import { expect, test } from 'vitest';
import type { Type } from '../../src/model/type.js';
import { compareLibraries } from '../../src/release/compare.js';
import { spellCType } from '../../src/types/spell.js';
import { array, constant, fn, type Given, named, pointer, struct, typedef, unresolved } from '../types/support.js';
import { findingsBetween, type GivenLibrary, library } from './support.js';

const declared = (type: Type, symbol = 'k_f') => ({ symbol, type, prototype: spellCType(type) });
const takes = (...parameters: Given[]) => fn('void', parameters);

/** The severity of the change to the first symbol, and the step of the release. */
function outcome(old: Type[], next: Type[], older: GivenLibrary = {}) {
  const symbols = (types: Type[]) => types.map((type, index) => declared(type, `k_${index}`));
  const { changed, step } = compareLibraries(
    library(symbols(old), older),
    library(symbols(next), { triple: older.triple }),
  );
  return `${changed[0]?.changes[0].severity} ${step}`;
}

test.each([
  ['a wider parameter', takes('int'), takes('long'), 'error major'],
  ['one more parameter', takes(), takes('int'), 'error major'],
  ['one parameter fewer', takes('int'), takes(), 'error major'],
  ['const', takes(pointer('char')), takes(pointer(constant('char'))), 'note patch'],
  ['the sign of a parameter', takes('int'), takes('unsigned int'), 'warning minor'],
  ['the sign of a result', fn('int'), fn('unsigned int'), 'warning major'],
  ['the sign of a variable', array('int', 2), array('unsigned int', 2), 'warning major'],
  ['a parameter that takes any pointer', takes(pointer('char')), takes(pointer('void')), 'warning minor'],
  ['a parameter that no longer does', takes(pointer('void')), takes(pointer('char')), 'warning major'],
  ["another library's typedef", takes('int'), takes(unresolved('uid_t')), 'warning major'],
  ['a gained integer', fn('void'), fn('long'), 'warning minor'],
  ['a gained pointer', fn('void'), fn(pointer('char')), 'warning minor'],
  ['a gained double', fn('void'), fn('double'), 'warning minor'],
  ['a gained long double', fn('void'), fn('long double'), 'error major'],
  ['a gained struct', fn('void'), fn(struct('k')), 'error major'],
  ['a gained result and parameter', fn('void'), fn('int', ['int']), 'error major'],
  ['a lost result', fn('int'), fn('void'), 'error major'],
  ['a result that a callback must now give', takes(pointer(fn('void'))), takes(pointer(fn('int'))), 'error major'],
])('%s', (_, old, next, expected) => expect(outcome([old], [next])).toBe(expected));

test.each([
  ['i686-linux-gnu', 'double', 'error major'],
  ['i686-linux-gnu', 'int', 'warning minor'],
  ['wasm32-wasi', 'int', 'error major'],
])('on %s, a gained %s is an %s', (triple, result, expected) => {
  expect(outcome([fn('void')], [fn(result)], { triple })).toBe(expected);
});

const handle = (name: string, tag: string) => takes(pointer(typedef(name, struct(tag))));
const bare = (tag: string) => takes(pointer(struct(tag)));
const opaque = (tag: string) => takes(typedef('t', pointer(struct(tag))));

test.each([
  ['behind its typedef', [handle('t', 'a')], [handle('t', 'b')], false, 'note patch'],
  ['behind a typedef for its pointer', [opaque('a')], [opaque('b')], false, 'note patch'],
  ['along with its typedef', [handle('t', 'a')], [handle('u', 'b')], false, 'warning major'],
  ['with no typedef before', [bare('a')], [handle('t', 'b')], false, 'warning major'],
  ['while the old one stays', [handle('t', 'a'), bare('a')], [handle('t', 'b'), bare('a')], false, 'warning major'],
  ['to one that was there', [handle('t', 'a'), bare('b')], [handle('t', 'b'), bare('b')], false, 'warning major'],
  ['since a snapshot, behind a typedef', [bare('a')], [handle('t', 'b')], true, 'note patch'],
  ['since a snapshot, with no typedef', [bare('a')], [bare('b')], true, 'warning major'],
])('a tag that changed %s', (_, old, next, isSnapshot, expected) => {
  expect(outcome(old, next, { snapshotVersion: isSnapshot ? 1 : undefined })).toBe(expected);
});

test('types are compared, and not their text', () => {
  const table = declared(array('int', 4));
  expect(findingsBetween([{ ...table, prototype: 'int [(4)]' }], [table])).toEqual([]);
  expect(findingsBetween(['k_f'], [table])).toEqual([]);
});

test("a snapshot that has a callback's typedef by name matches that typedef alone", () => {
  const callback = (name: string) => typedef(name, pointer(fn('int')));
  const stored = (type: Type) => outcome([takes(unresolved('cb'))], [takes(type)]);
  expect([callback('cb'), pointer(typedef('cb', fn('int')))].map(stored)).toEqual([
    'undefined patch',
    'undefined patch',
  ]);
  expect([callback('other'), typedef('cb', 'int')].map(stored)).toEqual(['warning major', 'warning major']);
  const [old, next] = [fn(unresolved('cb'), [pointer('char')]), fn(callback('cb'), [pointer(constant('char'))])];
  expect(outcome([old], [next])).toBe('note patch');
});

test('an error names the parameter', () => {
  const [finding] = findingsBetween([declared(takes('int', 'int'))], [declared(takes('int', 'long'))]);
  expect(finding).toMatchObject({
    message: 'k_f changed type from void (int, int) to void (int, long)',
    group: undefined,
  });
  expect(finding!.details![0]).toBe('The difference is in parameter 2.');
});

test('in C++, another class or a new static is an error', () => {
  const get = (result: string) => declared(fn(named(result)), '_ZN1B3getEv');
  const asStatic = { ...get('A'), isStaticMember: true, prototype: 'static A ()' };
  for (const next of [get('C'), asStatic])
    expect(findingsBetween([get('A')], [next])).toMatchObject([{ severity: 'error' }]);
});
