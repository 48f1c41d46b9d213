import { printable, withCommas } from '../../model/phrases.js';

const GAP = '  ';
/** Hangul, CJK and full-width forms, which take two columns of a terminal. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

/** Aligned columns under a line of dashes. Columns of numbers are aligned to the right. */
export function formatTable(columns: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const cells = [columns, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'number' ? withCommas(cell) : printable(cell))),
  );
  const widths = columns.map((_, column) => cells.reduce((most, row) => Math.max(most, widthOf(row[column]!)), 0));
  const isNumeric = columns.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const align = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column]! - widthOf(cell));
    return isNumeric[column] ? padding + cell : cell + padding;
  };
  const [titles, ...body] = cells.map((row) => row.map(align).join(GAP).trimEnd());
  const dashes = widths.map((width) => '-'.repeat(width)).join('-'.repeat(GAP.length));
  return `${[titles, ...(body.length > 0 ? [dashes, ...body] : [])].join('\n')}\n`;
}

/** Combining marks take no column. */
function widthOf(text: string): number {
  return text.replace(/[\u0300-\u036f]/g, '').replace(WIDE, '..').length;
}
