import { groupBy } from '../model/collections.js';

export interface Pairing<Item> {
  pairs: [old: Item, next: Item][];
  gone: Item[];
  fresh: Item[];
}

/** Pairs items with equal keys, in order. Each key is tried on what those before it left over. */
export function pairBy<Item>(old: Item[], next: Item[], keys: ((item: Item) => string)[]): Pairing<Item> {
  const pairs: [Item, Item][] = [];
  let [gone, fresh] = [old, next];
  for (const keyOf of keys) {
    if (gone.length === 0 || fresh.length === 0) break;
    const candidates = groupBy(fresh.toReversed(), keyOf);
    const taken = new Set<Item>();
    gone = gone.filter((item) => {
      const partner = candidates.get(keyOf(item))?.pop();
      if (partner === undefined) return true;
      pairs.push([item, partner]);
      taken.add(partner);
      return false;
    });
    fresh = fresh.filter((item) => !taken.has(item));
  }
  return { pairs, gone, fresh };
}
