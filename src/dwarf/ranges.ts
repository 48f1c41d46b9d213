/** The code of a function that is in several stretches, such as a hot and a cold one. */
import type { Cursor } from '../binaries/cursor.js';
import type { Unit } from './entry.js';
import { readFixed } from './forms.js';
import { MAX_RANGES } from './limits.js';

enum Kind {
  EndOfList,
  BaseAddressx,
  StartxEndx,
  StartxLength,
  OffsetPair,
  BaseAddress,
  StartEnd,
  StartLength,
}

/** .debug_ranges, before DWARF 5: pairs of addresses. A first one of all ones sets the base. */
export function readRangeStarts(cursor: Cursor, { header: { addressSize } }: Unit, base: number): number[] {
  const starts: number[] = [];
  for (let count = 0; count < MAX_RANGES; count++) {
    const [start, end] = [readFixed(cursor, addressSize), readFixed(cursor, addressSize)];
    if (start === 0 && end === 0) break;
    if (start === 256 ** addressSize - 1) base = end;
    else starts.push(base + start);
  }
  return starts;
}

/** .debug_rnglists. */
export function readRangeListStarts(cursor: Cursor, unit: Unit, base: number): number[] {
  const starts: number[] = [];
  const address = (): number => readFixed(cursor, unit.header.addressSize);
  for (let count = 0; count < MAX_RANGES; count++) {
    const kind: Kind = cursor.u8();
    if (kind === Kind.EndOfList) break;
    if (kind > Kind.StartLength) throw cursor.bytes.damaged(cursor.at - 1, 'a range is of an unknown kind');
    if (kind === Kind.BaseAddressx) base = unit.indexedAddress(cursor.uleb());
    else if (kind === Kind.BaseAddress) base = address();
    else {
      if (kind === Kind.OffsetPair) starts.push(base + cursor.uleb());
      else starts.push(kind < Kind.OffsetPair ? unit.indexedAddress(cursor.uleb()) : address());
      if (kind === Kind.StartEnd) address();
      else cursor.uleb();
    }
  }
  return starts;
}
