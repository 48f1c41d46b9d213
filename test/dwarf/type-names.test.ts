import { expect, test } from 'vitest';
import { namePartOf } from '../../src/dwarf/type-names.js';
import { spellPath } from '../../src/types/spell.js';

// As GCC 12 and clang 14 write them.
test.each([
  ['Row<unsigned long, 3>', 'Row<long unsigned int, 3>', 'Row<unsigned long, 3UL>'],
  ['Row<const char *const, 1>', 'Row<char const* const, true>', 'Row<const char *const, true>'],
  ['Row<k::Row<short, -1> &&>', 'Row<k::Row<short int, -1>&&>', 'Row<k::Row<short, -1> &&>'],
  ['Row<void (long, k::A &)>', 'Row<void(long int, k::A&)>', 'Row<void (long, k::A &)>'],
  ['Row<void (*)(k::A *)>', 'Row<void (*)(k::A*)>', 'Row<void (*)(k::A *)>'],
  ['Row<>', 'Row<>', 'Row<>'],
])('%s has one spelling', (expected, ...written) =>
  expect(written.map((text) => spellPath([namePartOf(text)]))).toEqual([expected, expected]),
);

test('an argument that is not understood costs no other', () => {
  const kinds = (text: string) => namePartOf(text).templateArguments!.map(({ kind }) => kind);
  expect(kinds("Row<int [3], (k::E)1, 'a', int>")).toEqual(['unknown', 'unknown', 'unknown', 'builtin']);
  expect(kinds(`Row<${'a<'.repeat(50_000)}>`)).toHaveLength(1);
  expect(kinds('Row<)), ]>')).toEqual(['unknown', 'unknown']);
});
