/** SHT_CREL, which Clang 19 and later can write: each field is a LEB128 difference from the entry before. */
import type { Bytes } from '../bytes.js';
import { Cursor } from '../cursor.js';

/** The offset and the addend are cut to their lower 32 bits. The addend is absent if it stands in the relocated field. */
export type RelocationVisitor = (type: number, symbolIndex: number, offset: number, addend?: number) => void;

export function forEachCompactRelocation(table: Bytes, visit: RelocationVisitor): void {
  const cursor = new Cursor(table);
  // The header is count * 8, plus 4 if there are addends, plus the shift of the offsets.
  const header = cursor.uleb();
  const hasAddends = ((header % 8) & 4) !== 0;
  const flagBits = hasAddends ? 3 : 2;
  let [offset, symbolIndex, type, addend] = [0, 0, 0, 0];
  for (let left = Math.floor(header / 8); left > 0; left--) {
    // The lowest bits of the first number say which fields change, and the rest is the step of the offset.
    const first = cursor.u8();
    offset += (first & 0x7f) >> flagBits;
    if (first & 0x80) offset += lower32(cursor, false) << (7 - flagBits);
    if (first & 1) symbolIndex = (symbolIndex + lower32(cursor, true)) >>> 0;
    if (first & 2) type = (type + lower32(cursor, true)) >>> 0;
    if (first & 4 && hasAddends) addend = (addend + lower32(cursor, true)) >>> 0;
    offset >>>= 0;
    visit(type, symbolIndex, (offset << (header % 4)) >>> 0, hasAddends ? addend : undefined);
  }
}

/** Differences wrap around at 64 bits, which a number cannot hold; their lower half is exact. */
function lower32(cursor: Cursor, isSigned: boolean): number {
  let [value, shift, byte] = [0, 0, 0x80];
  for (; byte & 0x80; shift += 7) {
    byte = cursor.u8();
    if (shift < 32) value |= (byte & 0x7f) << shift;
  }
  return isSigned && shift < 32 && byte & 0x40 ? value | (-1 << shift) : value;
}
