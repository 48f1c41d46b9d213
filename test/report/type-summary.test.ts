import { expect, test } from 'vitest';
import { typeSummaryLine } from '../../src/report/type-summary.js';

const lineOf = (summary: object, description = 'ELF shared library') =>
  typeSummaryLine({ summary: { declarations: 9, ...summary }, libraries: [{ description }] });

test('the line counts the declarations that were compared', () => {
  expect(lineOf({ debugInfo: 'dwarf', comparedByType: 5 })).toBe(
    'Compared 5 of 9 declarations by type, from debug information.',
  );
});

test.each([
  ['off', 'it is turned off'],
  ['absent', 'there is none; build with -g'],
  ['pdb', "PDB files are not read, only DWARF, as MinGW's -g writes it"],
  ['dwarf', 'it describes none of the declarations; a full -g would'],
])('with debug information %s, it says why none was', (debugInfo, reason) => {
  expect(lineOf({ debugInfo })).toBe(`Types were not compared with debug information: ${reason}.`);
});

test('a dylib needs dsymutil too', () => {
  expect(lineOf({ debugInfo: 'absent' }, 'Mach-O shared library')).toContain('build with -g and run dsymutil.');
});

test('there is no line for another job, or with no declarations', () => {
  expect(lineOf({})).toBeUndefined();
  expect(lineOf({ debugInfo: 'absent', declarations: 0 })).toBeUndefined();
});
