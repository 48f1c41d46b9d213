/** The layout of a class by the Itanium C++ ABI (section 2.4). A C struct is a class with nothing but members. */
import { memoize } from '../../model/collections.js';
import { type CompleteRecord, isEmptyMember, type Placement, roundUp, type SizedMember } from './record.js';
import { pointerOf } from './scalars.js';
import { type Component, componentsOf, EmptyParts, type Part } from './subobjects.js';
import { type Compiler, MemberPlacer } from './system-v.js';
import { isPod, keepsTailPadding } from './traits.js';

interface ItaniumPlacement extends Placement {
  baseAlign: number;
  /** With its virtual bases, and without tail padding. */
  dataSize: number;
  /** The objects of empty classes near its start: in its members, and in all of it. */
  emptyMembers: Part[];
  emptyParts: Part[];
}

/** An empty object can only collide with an empty base, and those lie near the start of what is being placed. */
const NEAR_THE_START = 256;

export const itaniumPlacementOf: Record<Compiler, (record: CompleteRecord) => ItaniumPlacement> = {
  gcc: memoize((record) => new ClassPlacer(record, 'gcc').place()),
  clang: memoize((record) => new ClassPlacer(record, 'clang').place()),
};

class ClassPlacer {
  private readonly data: MemberPlacer;
  private readonly placementOf: (record: CompleteRecord) => ItaniumPlacement;
  private readonly empty = new EmptyParts();
  private readonly emptyMembers: Part[] = [];
  private readonly baseOffsets = new Map<CompleteRecord, number>();
  private readonly virtualBaseOffsets = new Map<CompleteRecord, number>();
  /** Empty parts may reach past the data. */
  private end = 0;

  constructor(
    private readonly record: CompleteRecord,
    private readonly compiler: Compiler,
  ) {
    this.data = new MemberPlacer(record, compiler);
    this.placementOf = itaniumPlacementOf[compiler];
  }

  place(): ItaniumPlacement {
    const { record, data } = this;
    const pointer = pointerOf(record.target);
    const isNearlyEmpty = (base: CompleteRecord): boolean =>
      base.isDynamic && this.placementOf(base).baseSize === pointer.size;
    const { primary, direct, virtual } = componentsOf(record, this.placementOf, isNearlyEmpty);
    if (primary) this.placeBase(primary);
    else if (record.isDynamic) {
      data.alignTo(record.body.isPacked ? 1 : data.limited(pointer.align));
      data.fillTo(pointer.size);
    }
    direct.forEach((base) => this.placeBase(base));
    const bitOffsets = record.members.map((member) =>
      member.bitWidth === undefined ? this.placeMember(member) * 8 : data.placeBitField(member),
    );
    const [baseSize, baseAlign] = [Math.max(this.end, data.dataSize), data.align];
    if (virtual.length > 0) data.endMembers();
    virtual.forEach((base) => this.placeBase(base));

    const padded = record.members.map(({ size, bitWidth }, index) =>
      bitWidth === undefined ? bitOffsets[index]! / 8 + size : 0,
    );
    const used = padded.reduce((a, b) => Math.max(a, b), Math.max(this.end, data.dataSize, Number(record.isEmpty)));
    const size = roundUp(used, data.align);
    const isWhole = keepsTailPadding(record, this.compiler);
    return {
      size,
      align: data.align,
      bitOffsets,
      baseOffsets: this.baseOffsets,
      virtualBaseOffsets: this.virtualBaseOffsets,
      primary,
      tablePointers: record.isDynamic && !primary ? [0] : [],
      baseSize: isWhole ? size : baseSize,
      baseAlign,
      dataSize: isWhole ? size : data.dataSize,
      emptyMembers: this.emptyMembers.filter(isNearTheStart),
      emptyParts: [...(record.isEmpty ? [{ record, offset: 0 }] : []), ...this.empty.parts.filter(isNearTheStart)],
    };
  }

  private placeBase({ record, isVirtual, parts }: Component): void {
    const { size, baseSize, baseAlign } = this.placementOf(record);
    const emptyParts = parts.flatMap((part) => [
      ...(part.record.isEmpty ? [part] : []),
      ...shifted(this.placementOf(part.record).emptyMembers, part.offset),
    ]);
    const align = record.isEmpty && this.compiler === 'gcc' ? baseAlign : this.data.limited(baseAlign);
    const offset = this.findRoom(emptyParts, align, baseAlign, record.isEmpty);
    this.data.alignTo(record.isEmpty && offset === 0 ? baseAlign : align);
    if (record.isEmpty) this.end = Math.max(this.end, offset + size);
    else this.data.fillTo(offset + baseSize);
    if (!isVirtual) this.baseOffsets.set(record, offset);
    for (const part of parts) if (part.isVirtual) this.virtualBaseOffsets.set(part.record, offset + part.offset);
  }

  private placeMember(member: SizedMember): number {
    const { data, compiler } = this;
    const inner = member.record && this.placementOf(member.record);
    // GCC packs neither an empty member nor one that has constructors, which expect it to be aligned.
    const resistsPacking = compiler === 'gcc' && member.record && !isPod(member.record, compiler);
    const isPacked = member.isPacked || (this.record.body.isPacked && !resistsPacking);
    const isUnpackable = compiler === 'gcc' && isEmptyMember(member);
    const align = isUnpackable
      ? Math.max(member.align, member.leastAlign ?? 1)
      : data.alignOf(member, isPacked === true);
    const emptyParts: Part[] = [];
    for (
      let at = 0;
      inner?.emptyParts.length && at < Math.min(member.size, NEAR_THE_START);
      at += inner.size || Infinity
    )
      emptyParts.push(...shifted(inner.emptyParts, at));

    const offset = this.findRoom(emptyParts, align, member.align, isEmptyMember(member));
    this.emptyMembers.push(...shifted(emptyParts, offset));
    data.alignTo(align);
    if (isEmptyMember(member)) this.end = Math.max(this.end, offset + member.size);
    else data.fillTo(offset + (inner && member.mayOverlap ? Math.max(inner.baseSize, inner.dataSize) : member.size));
    return offset;
  }

  /** What is empty goes at the start if it can. All else follows the data, and moves on while it collides. */
  private findRoom(emptyParts: readonly Part[], align: number, unpackedAlign: number, isEmpty: boolean): number {
    if (this.record.body.kind === 'union') {
      this.empty.parts.push(...emptyParts);
      return 0;
    }
    if (isEmpty && this.empty.tryAdd(emptyParts, 0)) return 0;
    let offset = this.data.nextOffset(align, isEmpty);
    while (!this.empty.tryAdd(emptyParts, offset)) offset += this.compiler === 'gcc' ? unpackedAlign : align;
    return offset;
  }
}

function shifted(parts: readonly Part[], by: number): Part[] {
  return parts.map(({ record, offset }) => ({ record, offset: offset + by }));
}

function isNearTheStart({ offset }: Part): boolean {
  return offset < NEAR_THE_START;
}
