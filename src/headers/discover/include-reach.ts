import { addTo } from '../../model/collections.js';
import type { Source } from '../preprocess/source.js';

/** What each file of a unit would bring in if it were included alone. */
export class IncludeReach {
  private readonly direct = new Map<Source, Source[]>();
  private readonly includers = new Map<Source, Source[]>();
  private readonly closures = new Map<Source, Set<Source>>();

  add(from: Source, included: Source): void {
    addTo(this.direct, from, included);
    addTo(this.includers, included, from);
    if (this.closures.size > 0) this.closures.clear();
  }

  directlyFrom(from: Source): readonly Source[] {
    return this.direct.get(from) ?? [];
  }

  /** Whether it has an active `#include` of the other. */
  includes(from: Source, other: Source): boolean {
    return this.directlyFrom(from).includes(other);
  }

  holds(from: Source, other: Source): boolean {
    return this.closureOf(from).has(other);
  }

  /** Whether including `from`, or any third file that includes it, brings `other` in. */
  bringsAlong(from: Source, other: Source): boolean {
    if (this.holds(from, other)) return true;
    const includers = new Set([other]);
    for (const source of includers) for (const includer of this.includers.get(source) ?? []) includers.add(includer);
    return [...includers].some((includer) => includer !== other && this.holds(includer, from));
  }

  closureOf(from: Source): ReadonlySet<Source> {
    let closure = this.closures.get(from);
    if (!closure) {
      this.closures.set(from, (closure = new Set([from])));
      for (const source of closure) for (const included of this.directlyFrom(source)) closure.add(included);
    }
    return closure;
  }
}
