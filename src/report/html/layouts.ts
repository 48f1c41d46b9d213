/** Two layouts of a type, as the data from which assets/report.js draws them. */
import { printable } from '../../model/phrases.js';
import type { LayoutEntry, SideBySide } from '../../model/type-change.js';
import { abridgedRows, sideTitle } from '../text/side-by-side.js';

const MOST_CHANGED_ROWS = 200;
const ROWS_OF_CONTEXT = 6;
/** More boxes than this would be thinner than a pixel. */
const MOST_BOXES = 400;

/** Each side has a map of its bytes, in which a box is a member and a gap is padding. Both maps have one scale. */
export function drawingOf(layouts: SideBySide): object {
  const { rows } = layouts;
  const scale = 8 * Math.max(layouts.left.size ?? 0, layouts.right.size ?? 0);
  const percent = (bits: number): number => Math.round((10_000 * bits) / scale) / 100;
  const boxOf = ({ bitOffset, bitSize }: LayoutEntry): number[] | undefined =>
    scale > 0 && bitOffset !== undefined && bitSize !== undefined ? [percent(bitOffset), percent(bitSize)] : undefined;
  const cellOf = (entry: LayoutEntry | undefined): object | undefined =>
    entry && { position: printable(entry.position), text: printable(entry.text), box: boxOf(entry) };
  const sides = (['left', 'right'] as const).map((side) => {
    const boxes = rows.flatMap(({ [side]: entry, isChanged }) =>
      entry && boxOf(entry) ? { ...cellOf(entry), isChanged } : [],
    );
    const { size } = layouts[side];
    const hasMap = size !== undefined && boxes.length > 0 && boxes.length <= MOST_BOXES;
    return { title: sideTitle(layouts[side]), map: hasMap ? { width: percent(8 * size), boxes } : undefined };
  });
  return {
    sides,
    rows: abridgedRows(rows, MOST_CHANGED_ROWS, ROWS_OF_CONTEXT).map(
      (row) => row && { left: cellOf(row.left), right: cellOf(row.right), isChanged: row.isChanged },
    ),
  };
}
