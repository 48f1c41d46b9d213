/** Two layouts of a type side by side, as lines of text. */
import { countOf, printable } from '../../model/phrases.js';
import type { LayoutEntry, LayoutRow, SideBySide } from '../../model/type-change.js';
import type { Paint } from './style.js';

const MOST_CHANGED_ROWS = 16;
const MOST_COLUMNS_OF_A_SIDE = 52;
const LEFT_OUT = '...';

export function sideTitle({ title, size }: SideBySide['left']): string {
  return printable(size === undefined ? title : `${title}: ${countOf(size, 'byte')}`);
}

/** The first changed rows, each with its neighbours. Each run of rows that is left out becomes one `undefined`. */
export function abridgedRows(
  rows: readonly LayoutRow[],
  mostChanged: number,
  context: number,
): (LayoutRow | undefined)[] {
  const changed = rows.flatMap(({ isChanged }, index) => (isChanged ? index : [])).slice(0, mostChanged);
  const shown = new Set<number>();
  for (const index of changed.length > 0 ? changed : [0])
    for (let near = index - context; near <= index + context; near++) shown.add(near);
  // One row takes no more room than the mark for it.
  const isShown = (index: number): boolean =>
    shown.has(index) || ((index === 0 || shown.has(index - 1)) && (index === rows.length - 1 || shown.has(index + 1)));
  return rows.flatMap((row, index) => (isShown(index) ? [row] : index === 0 || isShown(index - 1) ? [undefined] : []));
}

export function layoutLines({ left, right, rows }: SideBySide, highlight: Paint = (text) => text): string[] {
  const shown = abridgedRows(rows, MOST_CHANGED_ROWS, 2);
  const [before, after] = [column(shown.map((row) => row?.left)), column(shown.map((row) => row?.right))];
  const width = Math.max(sideTitle(left).length, ...before.map(({ length }) => length));
  const lines = shown.map((row, index) => {
    if (!row) return `  ${LEFT_OUT}`;
    const mark = !row.isChanged ? ' ' : !row.left ? '+' : !row.right ? '-' : '!';
    const line = `${mark} ${before[index]!.padEnd(width)} | ${after[index]!}`.trimEnd();
    return row.isChanged ? highlight(line) : line;
  });
  return [`  ${sideTitle(left).padEnd(width)} | ${sideTitle(right)}`, ...lines];
}

function column(entries: (LayoutEntry | undefined)[]): string[] {
  const width = Math.max(...entries.map((entry) => entry?.position.length ?? 0));
  return entries.map((entry) => {
    const text = entry ? printable(`${entry.position.padStart(width)}  ${entry.text}`) : '';
    if (text.length <= MOST_COLUMNS_OF_A_SIDE) return text;
    // A function's name comes before its parameters, and any other at the end.
    const tail = text.endsWith(')') ? 1 : MOST_COLUMNS_OF_A_SIDE / 2;
    return text.slice(0, MOST_COLUMNS_OF_A_SIDE - tail - LEFT_OUT.length) + LEFT_OUT + text.slice(-tail);
  });
}
