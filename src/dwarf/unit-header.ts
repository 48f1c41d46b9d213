import type { Bytes } from '../binaries/bytes.js';
import { Cursor } from '../binaries/cursor.js';
import { type Format, readFixed, readInitialLength, readSignature } from './forms.js';

const TYPE_UNITS = [2, 6];
/** A skeleton, and the split unit that it stands for. */
const UNITS_WITH_ID = [4, 5];

/** Offsets count from the start of `section`. */
export interface UnitHeader extends Format {
  section: Bytes;
  offset: number;
  end: number;
  firstEntry: number;
  abbreviationOffset: number;
  /** Type units only: how others refer to it, and the entry that they mean. */
  type?: { signature: string; entry: number };
  /** DWARF 5 has here what ties a skeleton to its split unit. */
  splitId?: string;
}

/** `areTypes` is for DWARF 4's .debug_types, whose headers do not say so. */
export function readUnitHeaders(section: Bytes, areTypes: boolean): UnitHeader[] {
  const headers: UnitHeader[] = [];
  for (const cursor = new Cursor(section); !cursor.isAtEnd;) {
    const offset = cursor.at;
    const { end, offsetSize } = readInitialLength(cursor);
    // Linkers may pad between units with zeros.
    if (end > cursor.at) headers.push(readHeader(cursor, offset, end, offsetSize, areTypes));
    cursor.at = end;
  }
  return headers;
}

function readHeader(cursor: Cursor, offset: number, end: number, offsetSize: 4 | 8, areTypes: boolean): UnitHeader {
  const { bytes: section } = cursor;
  const version = readFixed(cursor, 2);
  if (version < 2 || version > 5) throw section.damaged(offset, `a unit has version ${version}, and 2 to 5 are known`);
  const kind = version === 5 ? cursor.u8() : 0;
  let addressSize = version === 5 ? cursor.u8() : 0;
  const abbreviationOffset = readFixed(cursor, offsetSize);
  if (version < 5) addressSize = cursor.u8();
  if (![2, 4, 8].includes(addressSize)) throw section.damaged(offset, `a unit has addresses of ${addressSize} bytes`);

  const splitId = UNITS_WITH_ID.includes(kind) ? readSignature(cursor) : undefined;
  const type =
    areTypes || TYPE_UNITS.includes(kind)
      ? { signature: readSignature(cursor), entry: offset + readFixed(cursor, offsetSize) }
      : undefined;
  return {
    section,
    offset,
    end,
    version,
    addressSize,
    offsetSize,
    abbreviationOffset,
    splitId,
    type,
    firstEntry: cursor.at,
  };
}
