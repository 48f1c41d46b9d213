/** Who inside a library uses a name, and what else would bring a member into a link. */
import { addTo } from '../../model/collections.js';
import type { Library, Member, PlacedSymbol } from '../../model/library.js';
import { isCompilersCopy, isOwnDefinition, namesDefinedBy } from './rivals.js';

const users = new WeakMap<Library, Map<string, Member[]>>();

/** The members of the definition's own library that refer to it. */
export function usersOf({ symbol, library }: PlacedSymbol): Member[] {
  let byName = users.get(library);
  if (!byName) {
    users.set(library, (byName = new Map()));
    for (const member of library.members) {
      for (const { state, name } of member.symbols) if (state === 'undefined') addTo(byName, name, member);
    }
  }
  return byName.get(symbol.name) ?? [];
}

const extras = new WeakMap<Member, Map<Library, string[]>>();

/** What the definition's member defines and `rival` does not. A link that needs one of these takes the member. */
export function namesBeyond(rival: Library, { member, library }: PlacedSymbol): string[] {
  const byRival = extras.get(member) ?? new Map<Library, string[]>();
  extras.set(member, byRival);
  let names = byRival.get(rival);
  if (!names) {
    const own = member.symbols.filter((symbol) => isOwnDefinition(symbol, library));
    const beyond = own.filter((symbol) => !namesDefinedBy(rival).has(symbol.name));
    names = beyond.filter((symbol) => !isCompilersCopy({ symbol, member, library })).map(({ name }) => name);
    byRival.set(rival, names);
  }
  return names;
}
