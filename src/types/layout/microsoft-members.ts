/** How Microsoft's compiler places the members of a struct or union. */
import type { Type } from '../../model/type.js';
import { unqualified } from '../parts.js';
import { extentOf } from './extent.js';
import { type CompleteRecord, roundUp, type SizedMember } from './record.js';

/** A record as far as it is laid out. */
export class MicrosoftMemberPlacer {
  size = 0;
  align = 1;
  /** What `__declspec(align)` asks for, here or in any part. No packing lowers it. 32-bit targets start without any. */
  requiredAlign: number;
  private readonly pack: number;
  /** The storage unit that bit-fields are filling. */
  private unit?: { size: number; freeBits: number };

  constructor(private readonly record: CompleteRecord) {
    const { body, target } = record;
    this.requiredAlign = target.bits === 64 ? 1 : 0;
    this.pack = body.isPacked ? 1 : body.pack && body.pack <= target.bits / 8 ? body.pack : Infinity;
  }

  /** An alignment as packing leaves it. */
  limited(align: number): number {
    return Math.min(align, this.pack);
  }

  /** Appends that many bytes, and returns their offset. */
  append(size: number, align: number): number {
    const offset = roundUp(this.size, align);
    this.size = offset + size;
    return offset;
  }

  /** Returns its offset in bits. `requiredInside` is the required alignment of its class. */
  place(member: SizedMember, requiredInside: number): number {
    const { unit } = this;
    const { size, bitWidth } = member;
    const isUnion = this.record.body.kind === 'union';
    if (bitWidth === 0 && !unit) return isUnion ? 0 : this.size * 8;
    if (bitWidth && !isUnion && unit?.size === size && bitWidth <= unit.freeBits) {
      unit.freeBits -= bitWidth;
      return this.size * 8 - unit.freeBits - bitWidth;
    }
    this.unit = bitWidth ? { size, freeBits: size * 8 - bitWidth } : undefined;

    const isAskedByType = hasAlignedTypedef(member.type) || member.record?.body.leastAlign !== undefined;
    const required = Math.max(member.leastAlign ?? 0, isAskedByType ? member.align : 0, requiredInside);
    const natural = extentOf(unqualified(member.type), this.record.target)?.align ?? member.align;
    const align = Math.max(member.isPacked ? 1 : this.limited(natural), required);
    if (bitWidth === undefined) this.requiredAlign = Math.max(this.requiredAlign, required);
    if (bitWidth === undefined || !isUnion) this.align = Math.max(this.align, align);
    if (!isUnion) return this.append(bitWidth === 0 ? 0 : size, align) * 8;
    this.size = Math.max(this.size, size);
    return 0;
  }
}

function hasAlignedTypedef(type: Type): boolean {
  if (type.kind === 'typedef') return type.align !== undefined || hasAlignedTypedef(type.type);
  if (type.kind === 'array') return hasAlignedTypedef(type.element);
  return type.kind === 'qualified' && hasAlignedTypedef(type.type);
}
