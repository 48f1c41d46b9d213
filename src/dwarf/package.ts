/** A .dwp, which holds the sections of many .dwo files end to end, and an index of each unit's part of them. */
import type { Bytes } from '../binaries/bytes.js';
import type { DebugSections, SplitPackage } from '../binaries/debug/sections.js';
import { cached, lazy } from '../model/collections.js';

const HEADER_SIZE = 16;
/** By an index's number for them. Number 2 is from before DWARF 5, and 8 had another meaning then. */
const COLUMNS = ['', 'info', 'types', 'abbrev', 'line', 'loclists', 'str_offsets', 'macro', 'rnglists'];

export interface PackagedUnits<Part> {
  compilation(id: string): Part | undefined;
  type(signature: string): Part | undefined;
}

export function packagedUnits<Part>(file: SplitPackage, open: (part: DebugSections) => Part): PackagedUnits<Part> {
  const partsIn = (name: string): (() => Map<string, () => Part>) =>
    lazy(() => readIndex(file, file.index(name), open));
  const [compilations, types] = [partsIn('debug_cu_index'), partsIn('debug_tu_index')];
  return { compilation: (id) => compilations().get(id)?.(), type: (signature) => types().get(signature)?.() };
}

/** A header, a hash table of signatures, the row of each, the columns, and tables of offsets and of sizes. */
function readIndex<Part>(
  file: SplitPackage,
  index: Bytes,
  open: (part: DebugSections) => Part,
): Map<string, () => Part> {
  const parts = new Map<string, () => Part>();
  if (index.length === 0) return parts;
  const [columnCount, rowCount, slotCount] = [index.u32(4), index.u32(8), index.u32(12)];
  if (columnCount >= COLUMNS.length) throw index.damaged(4, 'it has more columns than there are sections');
  const tables = HEADER_SIZE + slotCount * 12;
  const cell = (row: number, column: number): number => index.u32(tables + (row * columnCount + column) * 4);
  const columns = Array.from({ length: columnCount }, (_, column) => `debug_${COLUMNS[cell(0, column)]}`);

  const sectionsOf = (row: number): DebugSections => {
    const slice = (name: string, whole: Bytes, column = columns.indexOf(name)): Bytes =>
      column < 0 ? whole.slice(0, 0) : whole.slice(cell(row, column), cell(rowCount + row, column));
    // All the units share one table of strings.
    return { load: cached((name: string) => (name === 'debug_str' ? file.load(name) : slice(name, file.load(name)))) };
  };
  for (let slot = 0; slot < slotCount; slot++) {
    const row = index.u32(HEADER_SIZE + slotCount * 8 + slot * 4);
    if (row !== 0)
      parts.set(
        index.latin1(HEADER_SIZE + slot * 8, 8),
        lazy(() => open(sectionsOf(row))),
      );
  }
  return parts;
}
