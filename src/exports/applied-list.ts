import { groupBy } from '../model/collections.js';
import { type ExportList, isListFor, type ListEntry } from '../model/export-list.js';
import { forEachSymbol, isDynamic, type Library, type PlacedSymbol } from '../model/library.js';
import type { Build } from '../model/build.js';
import { type ListMatcher, listMatcher, spellingsOf } from './list-matcher.js';

/** An export list, as it applies to one build. */
export interface AppliedList extends ExportList, ListMatcher {
  /** It is for another platform's linker, so whatever depends on the platform may differ. */
  isForeign: boolean;
  /** Whether it is this library's list; a product of several libraries has one for each. */
  covers(library: Library): boolean;
  /** The entries that a link of this build would find a definition for. */
  defined: Set<ListEntry>;
  /** Entries whose name is there, but not for a link to use. */
  outOfReach: Map<ListEntry, PlacedSymbol>;
}

export function applyList(list: ExportList, build: Build): AppliedList {
  const matcher = listMatcher(list, build.target);
  const aliases = groupBy(list.entries, ({ internalName }) => internalName);
  const defined = new Set<ListEntry>();
  const libraries = new Set<Library>();
  for (const [symbol, [definition]] of build.definitions) {
    const { library } = definition!;
    // After `name=internal`, the objects define the second name and the DLL the first.
    const entries = [
      ...matcher.naming(symbol).filter(({ internalName }) => internalName === undefined || isDynamic(library)),
      ...spellingsOf(symbol, list.format, build.target).flatMap((spelling) => aliases.get(spelling) ?? []),
    ];
    for (const entry of entries) defined.add(entry);
    if ([...entries, matcher.deciding(symbol)].some((entry) => entry && !entry.isLocal)) libraries.add(library);
  }
  return {
    ...list,
    ...matcher,
    isForeign: !isListFor(list.format, build.target),
    covers: (library) => libraries.size === 0 || libraries.has(library) || library.kind === 'object',
    defined,
    outOfReach: outOfReach(matcher, build),
  };
}

function outOfReach(matcher: ListMatcher, { libraries, definitions }: Build): Map<ListEntry, PlacedSymbol> {
  const found = new Map<ListEntry, PlacedSymbol>();
  forEachSymbol(libraries, (symbol, member, library) => {
    if (symbol.state === 'undefined' || symbol.isBookkeeping || definitions.has(symbol.name)) return;
    for (const entry of matcher.naming(symbol.name))
      if (!found.get(entry)?.symbol.version) found.set(entry, { symbol, member, library });
  });
  return found;
}
