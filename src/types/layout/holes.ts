/** What lies between the members of a record. */
import type { RecordDefinition } from '../../model/type.js';
import { placementOf } from './placement.js';
import { completeRecords } from './record.js';
import { pointerOf } from './scalars.js';

export interface Hole {
  bitOffset: number;
  bitSize: number;
}

/** The offsets of the pointers to virtual tables that a class adds to those of its bases. */
export function tablePointersOf(definition: RecordDefinition): number[] {
  const record = completeRecords.get(definition);
  return record ? placementOf(record).tablePointers : [];
}

/** The bits that hold nothing, the padding at the end included. None if the layout is not known. */
export function holesOf(definition: RecordDefinition): Hole[] {
  const record = completeRecords.get(definition);
  if (!record) return [];
  const { size, bitOffsets, baseOffsets, virtualBaseOffsets, tablePointers } = placementOf(record);
  const taken = [
    ...record.members.map((member, index) => [bitOffsets[index]!, member.bitWidth ?? member.size * 8]),
    ...[...baseOffsets, ...virtualBaseOffsets].map(([base, offset]) => [offset * 8, placementOf(base).baseSize * 8]),
    ...tablePointers.map((offset) => [offset * 8, pointerOf(record.target).size * 8]),
    [size * 8, 0],
  ] as [start: number, bits: number][];
  const holes: Hole[] = [];
  let end = 0;
  for (const [start, bits] of taken.sort(([a], [b]) => a - b)) {
    if (start > end) holes.push({ bitOffset: end, bitSize: start - end });
    end = Math.max(end, start + bits);
  }
  return holes;
}
