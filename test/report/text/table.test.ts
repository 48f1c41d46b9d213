import { expect, test } from 'vitest';
import { formatTable } from '../../../src/report/text/table.js';

test('text is aligned to the left, and a column with any number to the right', () => {
  const rows = [['libk.a', 12345, 'x'], ['k.o', '-', '']]; // prettier-ignore
  expect(formatTable(['File', 'Names', 'Note'], rows).split('\n')).toEqual([
    'File     Names  Note',
    '--------------------',
    'libk.a  12,345  x',
    'k.o          -',
    '',
  ]);
});

test('a wide character takes two columns, and a combining mark none', () => {
  const rows = [['図書.a', 1], ['e\u0301.a', 2]]; // prettier-ignore
  expect(formatTable(['File', 'N'], rows)).toBe('File    N\n---------\n図書.a  1\ne\u0301.a     2\n');
});
