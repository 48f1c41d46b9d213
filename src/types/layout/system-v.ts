/** How GCC and Clang place the members of a struct or union, on every target but Microsoft's compiler's. */
import type { Target } from '../../model/target.js';
import { elementOf } from '../parts.js';
import { extentOf } from './extent.js';
import { type CompleteRecord, roundUp, type SizedMember } from './record.js';

/** The two compilers differ in a few corners that the ABIs leave open. */
export type Compiler = 'gcc' | 'clang';

/** A record as far as it is laid out. */
export class MemberPlacer {
  /** In bytes. */
  align: number;
  /** The first bit past the data so far. */
  private end = 0;
  /** The storage unit that Microsoft-style bit-fields are filling. */
  private unit?: { size: number; freeBits: number };
  private readonly isUnion: boolean;
  readonly isMsStruct: boolean;

  constructor(
    private readonly record: CompleteRecord,
    private readonly compiler: Compiler,
  ) {
    const { body, target } = record;
    this.align = body.leastAlign ?? 1;
    this.isUnion = body.kind === 'union';
    this.isMsStruct = body.isMsStruct ?? target.os === 'windows';
  }

  /** The bytes that hold data. */
  get dataSize(): number {
    return Math.ceil(this.end / 8);
  }

  /** Takes the bytes up to this offset. */
  fillTo(offset: number): void {
    this.end = Math.max(this.end, offset * 8);
    this.unit = undefined;
  }

  /** Before virtual bases, GCC passes the unused bits of a Microsoft-style unit a second time. */
  endMembers(): void {
    if (this.compiler === 'gcc') this.end += this.unit?.freeBits ?? 0;
  }

  /** An alignment as `#pragma pack` leaves it. */
  limited(align: number): number {
    return Math.min(align, this.record.body.pack ?? Infinity);
  }

  alignTo(align: number): void {
    this.align = Math.max(this.align, align);
  }

  /** Of a member that is no bit-field. `packed` gives way to the member's own `aligned`, and `#pragma pack` does not. */
  alignOf(member: SizedMember, isPacked: boolean): number {
    const element = elementOf(member.type);
    const isLowered = this.isMsStruct && this.compiler === 'clang' && element.kind === 'builtin';
    const natural = isLowered ? Math.max(member.align, naturalAlignOf(member, this.record.target)) : member.align;
    return this.limited(Math.max(isPacked ? 1 : natural, member.leastAlign ?? 1));
  }

  /** The first offset that a member with this alignment may have. GCC lets an empty one share a byte with bit-fields. */
  nextOffset(align: number, isEmpty: boolean): number {
    const end = this.end - (this.unit?.freeBits ?? 0);
    return roundUp(isEmpty && this.compiler === 'gcc' ? Math.floor(end / 8) : this.dataSize, align);
  }

  /** Returns its offset in bits. */
  placeBitField(member: SizedMember): number {
    const isPacked = member.isPacked === true || this.record.body.isPacked === true;
    return this.isMsStruct ? this.placeInUnit(member, isPacked) : this.placeAtNextBit(member, isPacked);
  }

  /** A bit-field follows the last bit, unless it would then span more aligned units than its type does. */
  private placeAtNextBit(member: SizedMember, isPacked: boolean): number {
    const { body, target } = this.record;
    const { name, size, leastAlign = 0 } = member;
    const width = member.bitWidth!;
    const zeroWidthAlign = fixedZeroWidthAlignOf(target);
    const typeAlign = zeroWidthAlign === undefined ? member.align : 0;
    let offset = this.isUnion ? 0 : this.end;
    let align: number;
    if (width === 0) {
      align = Math.max(zeroWidthAlign ?? typeAlign, leastAlign);
      offset = roundUp(offset, align * 8);
    } else {
      align = this.limited(Math.max(isPacked && !body.pack ? 0 : typeAlign, leastAlign));
      const isHeeded = this.compiler === 'gcc' || this.limited(leastAlign) === leastAlign;
      const asked = leastAlign && isHeeded ? roundUp(offset, this.limited(leastAlign) * 8) : offset;
      const [tried, unit] = this.compiler === 'gcc' ? [asked, isPacked ? 0 : typeAlign] : [offset, align];
      const straddles = unit > 0 && !body.pack && (tried % (unit * 8)) + width > size * 8;
      offset = straddles ? roundUp(tried, unit * 8) : asked;
    }
    if (name !== '' || countsUnnamedBitFields(target)) this.alignTo(align);
    this.end = Math.max(this.end, offset + width);
    return offset;
  }

  /** Bit-fields share a unit only while their types have one size, and the whole unit is taken. */
  private placeInUnit(member: SizedMember, isPacked: boolean): number {
    const { unit, compiler } = this;
    const { size, leastAlign = 1 } = member;
    const width = member.bitWidth!;
    const natural = (isPacked && compiler === 'gcc') || (width === 0 && !unit) ? 1 : size;
    const asked = Math.max(natural, leastAlign);
    const align = width === 0 && compiler === 'clang' ? asked : this.limited(asked);
    if (this.isUnion) {
      if (compiler === 'gcc' && width > 0 && !isPacked) this.alignTo(align);
      this.end = Math.max(this.end, compiler === 'gcc' ? width : width > 0 ? size * 8 : 8);
      return 0;
    }
    // In GCC a packed bit-field adds nothing to the record's alignment, even if it is `aligned`.
    if (!(compiler === 'gcc' && isPacked && width > 0))
      this.alignTo(width === 0 && unit ? Math.max(align, this.limited(size)) : align);
    if (unit?.size === size && width > 0 && width <= unit.freeBits) {
      unit.freeBits -= width;
      return this.end - unit.freeBits - width;
    }
    // Clang closes a unit at its last bit, and not at its end, which packing can tell apart.
    if (compiler === 'clang' && width === 0 && unit?.size === size) this.end -= unit.freeBits;
    // GCC starts the next unit of a run without aligning it again.
    const offset =
      compiler === 'gcc' && unit?.size === size ? roundUp(this.end, leastAlign * 8) : roundUp(this.end, align * 8);
    this.end = offset + (width > 0 ? size * 8 : 0);
    this.unit = width > 0 ? { size, freeBits: size * 8 - width } : undefined;
    return offset;
  }
}

/** Clang's `ms_struct` undoes a typedef that lowers the alignment of a scalar. */
function naturalAlignOf({ type }: SizedMember, target: Target): number {
  return extentOf(elementOf(type), target)?.align ?? 1;
}

/** Set where a bit-field's type has no say in its place: the boundary that one of zero width then moves to. */
function fixedZeroWidthAlignOf({ arch, abi, os }: Target): number | undefined {
  if (arch === 'arm' && abi === 'apple' && os !== 'watchos') return 4;
  return { m68k: 2, avr: 1 }[arch];
}

function countsUnnamedBitFields({ arch, abi }: Target): boolean {
  return arch === 'arm' || arch === 'm68k' || (arch === 'aarch64' && abi !== 'apple');
}
