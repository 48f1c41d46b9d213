/** Different C++ classes of one name. The linker merges their vtables and inline functions by name, and says nothing. */
import { compareText, groupBy, memoize } from '../../model/collections.js';
import {
  forEachSymbol,
  isDynamic,
  isLinkable,
  isStrong,
  type Library,
  type LinkSymbol,
  type PlacedSymbol,
} from '../../model/library.js';
import { decodeSymbol, isOfRuntime } from '../../names/identity.js';
import { spellPath } from '../../types/spell.js';
import { areRivals } from './rivals.js';

/** Two definitions of one symbol that cannot come from the same source. */
export interface Conflict {
  /** The class. For a function it is the scope, which a symbol does not tell from a namespace. */
  scope: string;
  evidence: 'vtable-size' | 'inline-and-not';
  /** For a function, the inline copy comes first. */
  pair: [PlacedSymbol, PlacedSymbol];
}

const VTABLE = /^_?_ZTV/;
const ITANIUM_NAME = /^_?_Z/;

/** The conflicts of each class, vtables first. `counts` leaves out definitions that take no part. */
export function findClassConflicts(
  libraries: readonly Library[],
  counts: (definition: PlacedSymbol) => boolean = () => true,
): Conflict[][] {
  const definitionsOf = (test: (symbol: LinkSymbol) => boolean): PlacedSymbol[] =>
    linkableSymbols(libraries, test).filter(counts);
  const conflicts = new Map<string, Conflict | undefined>();
  for (const [name, [first, ...others]] of groupBy(definitionsOf(isVtable), nameOf)) {
    const other = others.find((each) => each.symbol.size !== first!.symbol.size && meet(first!, each));
    if (other) conflicts.set(name, conflictOf('vtable-size', [first!, other]));
  }

  // Hardly any name has both a copy and a strong definition, so the copies themselves are gathered last.
  const copied = new Set<string>();
  forEachSymbol(libraries, ({ name, isMergeable }) => isMergeable && copied.add(name));
  const isRival = (symbol: LinkSymbol): boolean =>
    isStrong(symbol) && copied.has(symbol.name) && ITANIUM_NAME.test(symbol.name) && !isVtable(symbol);
  const strong = groupBy(definitionsOf(isRival), nameOf);
  const copies = strong.size > 0 ? definitionsOf(({ name, isMergeable }) => isMergeable && strong.has(name)) : [];
  for (const copy of copies) {
    const { name } = copy.symbol;
    const other = strong.get(name)!.find((each) => meet(copy, each) && !marksCopiesStrong(each.library));
    if (other && !conflicts.has(name)) conflicts.set(name, conflictOf('inline-and-not', [copy, other]));
  }
  const found = [...conflicts.values()].flatMap((conflict) => conflict ?? []);
  return [...groupBy(found, ({ scope }) => scope).values()].sort((a, b) => compareText(a[0]!.scope, b[0]!.scope));
}

function linkableSymbols(libraries: readonly Library[], test: (symbol: LinkSymbol) => boolean): PlacedSymbol[] {
  const found: PlacedSymbol[] = [];
  forEachSymbol(libraries, (symbol, member, library) => {
    if (test(symbol) && isLinkable(symbol, library)) found.push({ symbol, member, library });
  });
  return found;
}

function isVtable({ kind, size, name }: LinkSymbol): boolean {
  return kind !== 'function' && size > 0 && VTABLE.test(name);
}

function nameOf({ symbol }: PlacedSymbol): string {
  return symbol.name;
}

function conflictOf(evidence: Conflict['evidence'], pair: Conflict['pair']): Conflict | undefined {
  const decoded = decodeSymbol(pair[0].symbol.name, pair[0].library.target);
  if (!decoded || isOfRuntime(decoded)) return undefined;
  if (evidence === 'vtable-size') return { scope: spellPath(decoded.path), evidence, pair };
  // A specialization rightly replaces a template's copy, and C++17 makes a constexpr member inline.
  if (decoded.role !== 'function' || decoded.isInstantiation || decoded.isLocal) return undefined;
  return { scope: spellPath(decoded.path.length > 1 ? decoded.path.slice(0, -1) : decoded.path), evidence, pair };
}

/** Whether one of the two would serve the other's users. */
function meet(one: PlacedSymbol, other: PlacedSymbol): boolean {
  const pair = [one, other];
  if (!areRivals(one, other)) return false;
  if (!pair.some(({ library }) => isDynamic(library))) return true;
  const [a, b] = pair.map(({ symbol }) => symbol.version?.name);
  const isKeptApart = pair.some(({ symbol }) => symbol.visibility === 'hidden') || (a && b && a !== b);
  return one.library.target.format === 'elf' && !isKeptApart;
}

/** GCC's LTO makes the inline copies in a shared library strong. Class tables and `std` templates never are otherwise. */
const marksCopiesStrong = memoize(
  (library: Library) =>
    isDynamic(library) &&
    library.members.some(({ symbols }) =>
      symbols.some((each) => isStrong(each) && /^_Z(?:T[VIS]|NK?St)/.test(each.name)),
    ),
);
