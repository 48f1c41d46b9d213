import { groupBy } from '../model/collections.js';

export interface Pairing<Item> {
  pairs: [old: Item, next: Item][];
  removed: Item[];
  added: Item[];
}

/** Pairs items with equal keys, in order. Each key is tried on what those before it left over. */
export function pairBy<Item>(old: Item[], next: Item[], keys: ((item: Item) => string)[]): Pairing<Item> {
  const pairs: [Item, Item][] = [];
  let [removed, added] = [old, next];
  for (const keyOf of keys) {
    if (removed.length === 0 || added.length === 0) break;
    const candidates = groupBy([...added].reverse(), keyOf);
    const taken = new Set<Item>();
    removed = removed.filter((item) => {
      const partner = candidates.get(keyOf(item))?.pop();
      if (partner === undefined) return true;
      pairs.push([item, partner]);
      taken.add(partner);
      return false;
    });
    added = added.filter((item) => !taken.has(item));
  }
  return { pairs, removed, added };
}
