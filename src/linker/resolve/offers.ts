/** The names that a library offers to a link, in the order of its index. */
import { addTo, memoize } from '../../model/collections.js';
import { isLinkable, type Library, type LinkSymbol, type Member } from '../../model/library.js';

export interface Offer {
  name: string;
  symbol: LinkSymbol;
  member: Member;
  position: number;
}

export interface Offers {
  inOrder: Offer[];
  byName: Map<string, Offer[]>;
}

export const offersOf = memoize((library: Library): Offers => {
  const offers: Offers = { inOrder: [], byName: new Map() };
  // Linkers trust the index, so what a stale one leaves out cannot be found.
  const unlisted = new Set(library.index?.state === 'stale' ? library.index.unlisted : []);
  for (const name of library.index?.unlistedCommons ?? []) unlisted.add(name);
  for (const member of library.members) {
    for (const symbol of member.symbols) {
      for (const name of keysOf(symbol, library)) {
        if (unlisted.has(name)) continue;
        const offer = { name, symbol, member, position: offers.inOrder.length };
        offers.inOrder.push(offer);
        addTo(offers.byName, name, offer);
      }
    }
  }
  return offers;
});

/** What a reference asks for: a name, or one version of it. */
export function keyOf({ name, version }: LinkSymbol): string {
  return version ? `${name}@${version.name}` : name;
}

/** The references that a symbol can satisfy: by its plain name, by its name and version, or both. */
export function keysOf(symbol: LinkSymbol, library: Library): string[] {
  if (symbol.state === 'undefined' || symbol.binding === 'local' || symbol.isBookkeeping) return [];
  const keys = isLinkable(symbol, library) ? [symbol.name] : [];
  return symbol.version ? [...keys, keyOf(symbol)] : keys;
}
