import { expect, test } from 'vitest';
import { parseTypeName } from '../../../src/headers/declarations/type-name.js';
import { spellCType, spellType } from '../../../src/types/spell.js';

test.each([
  'int (const char *, void (*)(int))',
  'struct k_file *',
  'int (size_t)',
  'void (void)',
  'unsigned long ()',
  'const char *const [3]',
  'char [sizeof ( long ) << 1]',
  'void (*(int, ...))(_Bool, enum k_mode)',
  '_Atomic int *',
  'void',
])('the C type %s is spelled as it was read', (text) => expect(spellCType(parseTypeName(text))).toBe(text));

test.each([
  'k::Box<int, 3> &(const std::string &, int k::A::*) const &',
  'void (k::Job)',
  'bool (Job, wchar_t)',
  'Job ()',
  'void (*(int))(Job &&)',
  'const k::Map<k::List<int>, -1> [2]',
  'void (k::A::*)(int) const',
])('the C++ type %s is spelled as it was read', (text) => expect(spellType(parseTypeName(text, 'c++'))).toBe(text));

test('a name is unresolved unless it has a tag', () => {
  expect(parseTypeName('FILE')).toEqual({ kind: 'named', path: [{ name: 'FILE' }], isUnresolved: true });
  expect(parseTypeName('union u')).toEqual({ kind: 'named', path: [{ name: 'u' }], tag: 'union' });
});

test('() is a prototype in C++ only', () => {
  expect(parseTypeName('int ()')).toMatchObject({ signature: { isUnprototyped: true } });
  expect(parseTypeName('int ()', 'c++')).not.toHaveProperty('signature.isUnprototyped');
});

test.each(['', 'int (', 'int, int', 'a::', `int ${'*'.repeat(1000)}`])('%s is no type', (text) =>
  expect(parseTypeName(text)).toBeUndefined(),
);
