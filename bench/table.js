import { getBorderCharacters, table } from 'table';

/** As Markdown. The first row is the heading. */
export function printTable(rows) {
  const border = { ...getBorderCharacters('ramac'), joinLeft: '|', joinJoin: '|', joinRight: '|' };
  console.log(table(rows, { border, drawHorizontalLine: (index) => index === 1 }));
}
