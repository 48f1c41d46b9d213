/** The layout of a class by Microsoft's ABI. It has no published specification, so the tests hold this to Clang. */
import { memoize } from '../../model/collections.js';
import { MicrosoftMemberPlacer } from './microsoft-members.js';
import { virtualsOf } from './overrides.js';
import { type CompleteRecord, type Placement, roundUp } from './record.js';
import { pointerOf } from './scalars.js';

interface MicrosoftPlacement extends Placement {
  requiredAlign: number;
  /** It starts with a pointer to a table of functions, which a derived class can extend. */
  hasVfptr: boolean;
  /** Where two of these meet, a byte of padding keeps their addresses apart. */
  startsEmpty: boolean;
  endsEmpty: boolean;
  /** The virtual bases that a `vtordisp`, a displacement of four bytes, stands before. */
  displaced: Set<CompleteRecord>;
}

const VTORDISP_SIZE = 4;

export const microsoftPlacementOf = memoize((record: CompleteRecord): MicrosoftPlacement =>
  new ClassPlacer(record).place(),
);

class ClassPlacer {
  private readonly data: MicrosoftMemberPlacer;
  private readonly baseOffsets = new Map<CompleteRecord, number>();
  private bitOffsets: number[] = [];
  private tablePointers: number[] = [];
  private endsEmpty = false;

  constructor(private readonly record: CompleteRecord) {
    this.data = new MicrosoftMemberPlacer(record);
  }

  place(): MicrosoftPlacement {
    const { record, data, baseOffsets } = this;
    const direct = record.bases.filter(({ isVirtual }) => !isVirtual);
    const leading = direct.filter((base) => microsoftPlacementOf(base.record).hasVfptr);
    const ordered = [...leading, ...direct.filter((base) => !leading.includes(base))].map((base) => base.record);
    ordered.forEach((base, index) => {
      if (this.needsGap(ordered[index - 1], base)) data.size++;
      baseOffsets.set(base, this.placeBase(base, record.body.hasEmptyBases === true && base.isEmpty));
    });
    this.bitOffsets = record.members.map((member) => {
      const inner = member.record && microsoftPlacementOf(member.record);
      if (inner) this.endsEmpty = inner.endsEmpty;
      return data.place(member, inner?.requiredAlign ?? 0);
    });

    const hasOwnVbptr = record.virtualBases.length > 0 && direct.every((base) => base.record.virtualBases.length === 0);
    const hasOwnVfptr = leading.length === 0 && virtualsOf(record).some(({ overridden }) => overridden.length === 0);
    const last = direct.at(-1)?.record;
    if (hasOwnVbptr) this.insertPointer(last ? baseOffsets.get(last)! + microsoftPlacementOf(last).baseSize : 0);
    if (hasOwnVfptr) this.insertPointer(0);
    if (hasOwnVbptr || hasOwnVfptr) data.align = Math.max(data.align, data.limited(pointerOf(record.target).align));
    data.size = roundUp(data.size, record.body.language === 'c' ? data.align : data.limited(data.align));
    const baseSize = data.size;

    data.requiredAlign = Math.max(data.requiredAlign, record.body.leastAlign ?? 0);
    const displaced = displacedBasesOf(record);
    const virtualBaseOffsets = this.placeVirtualBases(displaced);
    const size = this.finalSize();
    const isHollow = data.size === 0 && !(record.body.hasEmptyBases && record.isEmpty);
    return {
      size,
      align: data.align,
      bitOffsets: this.bitOffsets,
      baseOffsets,
      virtualBaseOffsets,
      primary: leading[0],
      baseSize,
      tablePointers: this.tablePointers,
      requiredAlign: data.requiredAlign,
      hasVfptr: hasOwnVfptr || leading.length > 0,
      startsEmpty: isHollow || (ordered.length > 0 && microsoftPlacementOf(ordered[0]!).startsEmpty),
      endsEmpty: isHollow || this.endsEmpty,
      displaced,
    };
  }

  private needsGap(previous: CompleteRecord | undefined, next: CompleteRecord): boolean {
    if (!previous || this.record.body.hasEmptyBases) return false;
    return microsoftPlacementOf(previous).endsEmpty && microsoftPlacementOf(next).startsEmpty;
  }

  private placeBase(base: CompleteRecord, isAtStart = false): number {
    const { data } = this;
    const { align, requiredAlign, baseSize, endsEmpty } = microsoftPlacementOf(base);
    this.endsEmpty = endsEmpty;
    data.align = Math.max(data.align, data.limited(align));
    data.requiredAlign = Math.max(data.requiredAlign, requiredAlign);
    const offset = data.append(baseSize, isAtStart ? 1 : Math.max(data.limited(align), requiredAlign));
    return isAtStart ? 0 : offset;
  }

  /** A pointer to a table goes in once the members are placed, and moves them by a multiple of the class's alignment. */
  private insertPointer(at: number): void {
    const { data, baseOffsets } = this;
    const pointer = pointerOf(this.record.target);
    const end = roundUp(at, data.limited(pointer.align)) + pointer.size;
    const shift = roundUp(end - at, Math.max(data.align, data.requiredAlign));
    data.size += shift;
    this.tablePointers = [end - pointer.size, ...this.tablePointers.map((offset) => offset + shift)];
    this.bitOffsets = this.bitOffsets.map((offset) => offset + shift * 8);
    for (const [base, offset] of baseOffsets) if (offset >= at) baseOffsets.set(base, offset + shift);
  }

  private placeVirtualBases(displaced: ReadonlySet<CompleteRecord>): Map<CompleteRecord, number> {
    const { data } = this;
    const { virtualBases } = this.record;
    for (const base of virtualBases)
      data.requiredAlign = Math.max(data.requiredAlign, microsoftPlacementOf(base).requiredAlign);
    const gapAlign = Math.max(data.limited(VTORDISP_SIZE), data.requiredAlign);
    return new Map(
      virtualBases.map((base, index) => {
        if (displaced.has(base) || this.needsGap(virtualBases[index - 1], base)) {
          data.append(VTORDISP_SIZE, gapAlign);
          data.align = Math.max(data.align, gapAlign);
        }
        return [base, this.placeBase(base)];
      }),
    );
  }

  private finalSize(): number {
    const { data } = this;
    data.align = Math.max(data.align, data.requiredAlign);
    const size = data.requiredAlign
      ? roundUp(data.size, Math.max(data.limited(data.align), data.requiredAlign))
      : data.size;
    const least = this.record.body.language === 'c' ? 4 : 1;
    return size || (data.requiredAlign >= least ? data.align : least);
  }
}

/** A constructor or destructor may call an override through a virtual base that is not yet where the vtable expects. */
function displacedBasesOf(record: CompleteRecord): Set<CompleteRecord> {
  const displaced = new Set(record.bases.flatMap((base) => [...microsoftPlacementOf(base.record).displaced]));
  if (!record.body.methods.some(({ special }) => special?.endsWith('structor'))) return displaced;
  const introducers = new Set(
    virtualsOf(record)
      .filter(({ method }) => !method.isPure && method.special !== 'destructor')
      .flatMap(({ overridden }) => overridden.filter((other) => other.overridden.length === 0))
      .map(({ owner }) => owner),
  );
  const holdsIntroducer = (base: CompleteRecord): boolean =>
    introducers.has(base) || base.bases.some((inner) => !inner.isVirtual && holdsIntroducer(inner.record));
  for (const base of record.virtualBases) if (holdsIntroducer(base)) displaced.add(base);
  return displaced;
}
