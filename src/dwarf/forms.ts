/** The encodings in which an attribute's value is stored. */
import type { Bytes } from '../binaries/bytes.js';
import type { Cursor } from '../binaries/cursor.js';
import { Form } from './codes.js';

/** What the widths of a unit's forms depend on. */
export interface Format {
  version: number;
  addressSize: number;
  /** 8 in 64-bit DWARF. */
  offsetSize: 4 | 8;
}

const FORMS_BY_WIDTH: [number, Form[]][] = [
  [0, [Form.FlagPresent, Form.ImplicitConst]],
  [1, [Form.Data1, Form.Flag, Form.Ref1, Form.Strx1, Form.Addrx1]],
  [2, [Form.Data2, Form.Ref2, Form.Strx2, Form.Addrx2]],
  [3, [Form.Strx3, Form.Addrx3]],
  [4, [Form.Data4, Form.Ref4, Form.RefSup4, Form.Strx4, Form.Addrx4]],
  [8, [Form.Data8, Form.Ref8, Form.RefSup8, Form.RefSig8]],
  [16, [Form.Data16]],
];
const WIDTHS = new Map(FORMS_BY_WIDTH.flatMap(([width, forms]) => forms.map((form) => [form, width])));
const OFFSETS = new Set([Form.Strp, Form.SecOffset, Form.StrpSup, Form.LineStrp, Form.GnuRefAlt, Form.GnuStrpAlt]);
const LEB_FORMS = new Set([
  ...[Form.Sdata, Form.Udata, Form.RefUdata, Form.Strx, Form.Addrx],
  ...[Form.Loclistx, Form.Rnglistx, Form.GnuAddrIndex, Form.GnuStrIndex],
]);
const LONGEST_LEB = 19;

export const VARIABLE_WIDTH = -1;

export function widthOf(form: Form, { version, addressSize, offsetSize }: Format): number {
  if (form === Form.Addr) return addressSize;
  if (form === Form.RefAddr) return version === 2 ? addressSize : offsetSize;
  return WIDTHS.get(form) ?? (OFFSETS.has(form) ? offsetSize : VARIABLE_WIDTH);
}

/** Inexact past 2^53. */
export function readFixed(cursor: Cursor, width: number): number {
  const { bytes, at } = cursor;
  cursor.at += width;
  if (width === 4) return bytes.u32(at);
  if (width === 1) return bytes.u8(at);
  if (width === 2) return bytes.u16(at);
  if (width === 8) return bytes.u64(at);
  if (width !== 3) throw bytes.damaged(at, 'a number has a width that numbers do not have');
  return bytes.isLittleEndian ? bytes.u16(at) + (bytes.u8(at + 2) << 16) : (bytes.u16(at) << 8) + bytes.u8(at + 2);
}

/** An offset, an index or an address. */
export function readUnsigned(cursor: Cursor, form: Form, format: Format): number {
  const width = widthOf(form, format);
  return width === VARIABLE_WIDTH ? cursor.uleb() : readFixed(cursor, width);
}

/** Nothing if the form is no constant. Those of fixed width are unsigned, as GCC and clang write them. */
export function readConstant(cursor: Cursor, form: Form): bigint | undefined {
  if (form === Form.Sdata || form === Form.Udata) return readLeb(cursor, form === Form.Sdata);
  if (form === Form.Data8) return BigInt(cursor.bytes.address(cursor.at, true));
  const isFixed = form === Form.Data1 || form === Form.Data2 || form === Form.Data4;
  return isFixed ? BigInt(readFixed(cursor, WIDTHS.get(form)!)) : undefined;
}

export function readLeb(cursor: Cursor, isSigned: boolean): bigint {
  let value = 0n;
  for (let bits = 0; bits < 7 * LONGEST_LEB; bits += 7) {
    const byte = cursor.u8();
    value |= BigInt(byte & 0x7f) << BigInt(bits);
    if (byte < 0x80) return isSigned ? BigInt.asIntN(bits + 7, value) : value;
  }
  throw cursor.bytes.damaged(cursor.at, 'a number has no end');
}

/** Nothing if the form is no block. */
export function readBlock(cursor: Cursor, form: Form): Bytes | undefined {
  const length = blockLength(cursor, form);
  return length === undefined ? undefined : cursor.bytes.slice(cursor.at, length);
}

/** Eight bytes that identify a unit. */
export function readSignature(cursor: Cursor): string {
  return cursor.bytes.latin1((cursor.at += 8) - 8, 8);
}

/** Moves past a value whose width is not known from its form alone. */
export function skipVariable(cursor: Cursor, form: Form, format: Format): void {
  if (form === Form.Indirect) {
    const actual = readIndirect(cursor);
    const width = widthOf(actual, format);
    if (width === VARIABLE_WIDTH) skipVariable(cursor, actual, format);
    else cursor.at += width;
  } else if (form === Form.String) cursor.at = cursor.bytes.endOfString(cursor.at) + 1;
  else if (LEB_FORMS.has(form)) while (cursor.u8() >= 0x80);
  else {
    const length = blockLength(cursor, form);
    if (length === undefined) throw cursor.bytes.damaged(cursor.at, `0x${form.toString(16)} is no known form of value`);
    cursor.at += length;
  }
}

export function readIndirect(cursor: Cursor): Form {
  const form = cursor.uleb();
  if (form === Form.Indirect) throw cursor.bytes.damaged(cursor.at, 'an indirect form names itself');
  return form;
}

function blockLength(cursor: Cursor, form: Form): number | undefined {
  if (form === Form.Exprloc || form === Form.Block) return cursor.uleb();
  if (form === Form.Block1) return cursor.u8();
  return form === Form.Block2 || form === Form.Block4 ? readFixed(cursor, form === Form.Block2 ? 2 : 4) : undefined;
}

/** The length that starts a unit or a table, which also says whether it is 64-bit DWARF. */
export function readInitialLength(cursor: Cursor): { end: number; offsetSize: 4 | 8 } {
  const start = cursor.at;
  const short = readFixed(cursor, 4);
  const offsetSize = short === 0xffffffff ? 8 : 4;
  const end = (offsetSize === 8 ? readFixed(cursor, 8) : short) + cursor.at;
  if (end > cursor.bytes.length) throw cursor.bytes.damaged(start, 'a unit is cut off');
  return { end, offsetSize };
}
