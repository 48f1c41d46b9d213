/** The base-class subobjects of one object, for the Itanium C++ ABI (section 2.4). */
import type { Base, CompleteRecord, Placement } from './record.js';

/** A class somewhere inside another. */
export interface Part {
  record: CompleteRecord;
  offset: number;
}

/** A base that is allocated as one piece, and all that moves with it. */
export interface Component extends Base {
  /** Itself, its bases that are not virtual, and the virtual ones that share a vtable pointer with any of those. */
  parts: (Part & { isVirtual: boolean })[];
}

export interface Components {
  primary?: Component;
  /** The other direct bases that are not virtual, in order of declaration. */
  direct: Component[];
  /** The virtual bases that are no class's primary base, in inheritance graph order. */
  virtual: Component[];
}

export function componentsOf(
  record: CompleteRecord,
  placementOf: (base: CompleteRecord) => Placement,
  isNearlyEmpty: (base: CompleteRecord) => boolean,
): Components {
  const virtual = new Map<CompleteRecord, Component>();
  /** For each virtual base that is a primary one, the first subobject to have it as that. */
  const sharers = new Map<CompleteRecord, { component: Component; offset: number }>();

  function visit(base: Base, component: Component, offset: number): void {
    component.parts.push({ ...base, offset });
    const { primary, baseOffsets } = placementOf(base.record);
    if (primary?.isVirtual && !sharers.has(primary.record)) sharers.set(primary.record, { component, offset });
    for (const inner of base.record.bases) {
      if (inner.isVirtual) componentOf(inner);
      else visit(inner, component, offset + baseOffsets.get(inner.record)!);
    }
  }

  function componentOf(base: Base): Component {
    if (base.isVirtual && virtual.has(base.record)) return virtual.get(base.record)!;
    const component: Component = { ...base, parts: [] };
    if (base.isVirtual) virtual.set(base.record, component);
    visit(base, component, 0);
    return component;
  }

  const direct = record.bases.map(componentOf).filter(({ isVirtual }) => !isVirtual);
  const candidates = [...virtual.values()].filter((base) => isNearlyEmpty(base.record));
  const primary =
    direct.find((base) => base.record.isDynamic) ??
    candidates.find((base) => !sharers.has(base.record)) ??
    candidates[0];
  if (primary?.isVirtual) sharers.delete(primary.record);

  // A base comes before those that inherit it, so its own primary base has joined it by the time that it moves.
  for (const base of record.virtualBases) {
    const sharer = sharers.get(base);
    for (const part of sharer ? virtual.get(base)!.parts : [])
      sharer!.component.parts.push({ ...part, offset: part.offset + sharer!.offset });
  }
  return {
    primary,
    direct: direct.filter((base) => base !== primary),
    virtual: [...virtual.values()].filter((base) => base !== primary && !sharers.has(base.record)),
  };
}

/** Two objects of one empty class may not share an address. */
export class EmptyParts {
  readonly parts: Part[] = [];
  private readonly offsets = new Map<CompleteRecord, Set<number>>();

  /** Adds them at this offset, unless one would collide. */
  tryAdd(parts: readonly Part[], at: number): boolean {
    if (parts.some(({ record, offset }) => this.offsets.get(record)?.has(at + offset))) return false;
    for (const { record, offset } of parts) {
      this.offsets.set(record, (this.offsets.get(record) ?? new Set<number>()).add(at + offset));
      this.parts.push({ record, offset: at + offset });
    }
    return true;
  }
}
