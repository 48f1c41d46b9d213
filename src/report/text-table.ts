import { getBorderCharacters, table } from 'table';
import { printable, withCommas } from '../model/phrases.js';

/** Aligned columns under a rule. Columns of numbers are set to the right. */
export function formatTable(columns: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const cells = [columns, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'number' ? withCommas(cell) : printable(cell))),
  );
  const text = table(cells, {
    border: { ...getBorderCharacters('void'), joinBody: '-', joinJoin: '-' },
    columns: columns.map((_, index) => ({
      alignment: rows.some((row) => typeof row[index] === 'number') ? 'right' : 'left',
      paddingLeft: index === 0 ? 0 : 2,
      paddingRight: 0,
    })),
    drawHorizontalLine: (index) => index === 1,
    drawVerticalLine: () => false,
  });
  return text.replace(/ +$/gm, '');
}
