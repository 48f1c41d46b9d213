/** Which entry describes a symbol. Neither its address nor its name settles that alone. */
import { Cursor } from '../binaries/cursor.js';
import { addTo, groupBy, lazy } from '../model/collections.js';
import type { Abbreviation } from './abbreviations.js';
import { Attribute, Operation, Tag } from './codes.js';
import type { Entry, Unit } from './entry.js';
import { readFixed } from './forms.js';
import { linkageNameOf, originsOf } from './origins.js';

export interface WantedSymbol {
  /** As the linker spells it, and without decoration. */
  names: readonly string[];
  /** Absent where the file does not tell. */
  address?: number;
  /** What else at that address the symbol may be another name for. A mere label is no alias of what follows it. */
  mayAlias?: 'function' | 'variable';
  isVersioned: boolean;
}

export class Definitions {
  private readonly all: Entry[] = [];
  private readonly byAddress = new Map<number, Entry[]>();
  private readonly byName = lazy(() => this.indexNames());
  private readonly namesAt = new Map<number, Map<string | undefined, Entry[]>>();

  /** Passes over everything but namespaces, and what is defined in them. */
  constructor(units: Iterable<Unit>) {
    for (const { root } of units) {
      root.walk(mayBeDefinition, (entry) => {
        if (entry.tag === Tag.Namespace) return true;
        this.all.push(entry);
        for (const address of addressesOf(entry)) addTo(this.byAddress, address, entry);
        return false;
      });
    }
  }

  find({ names, address, mayAlias, isVersioned }: WantedSymbol): { entry: Entry; isAlias: boolean } | undefined {
    const here = this.namedAt(address);
    const own = names.flatMap((name) => here.get(name) ?? []);
    if (own.length > 0) return { entry: own.find(isExternal) ?? own[0]!, isAlias: false };

    // A function that was folded into another keeps its entry, and loses its address.
    const namesakes = names.flatMap((name) => this.byName().get(name) ?? []);
    const isElsewhere = address !== undefined && namesakes.some((entry) => addressesOf(entry).some(isLive));
    if (namesakes.length > 0 && !isElsewhere) return { entry: namesakes[0]!, isAlias: false };
    // Other code has this name. That is an older version of the symbol, or the two cannot be told apart.
    if (isElsewhere && !isVersioned) return undefined;

    const [entry] = here.size === 1 ? [...here.values()][0]! : [];
    const kind = entry?.tag === Tag.Subprogram ? 'function' : 'variable';
    return entry && kind === mayAlias ? { entry, isAlias: true } : undefined;
  }

  /** Thousands of folded functions may share an address, so their names are read once. */
  private namedAt(address = NaN): Map<string | undefined, Entry[]> {
    const known = this.namesAt.get(address);
    if (known) return known;
    const entries = this.byAddress.get(address) ?? [];
    const named = groupBy(entries, (entry) => linkageNameOf(originsOf(entry)));
    if (entries.length > 1) this.namesAt.set(address, named);
    return named;
  }

  private indexNames(): Map<string | undefined, Entry[]> {
    const byName = new Map<string | undefined, Entry[]>();
    for (const entry of this.all) if (isExternal(entry)) addTo(byName, linkageNameOf(originsOf(entry)), entry);
    return byName;
  }
}

function mayBeDefinition({ tag, attributes }: Abbreviation): boolean {
  if (tag === Tag.Namespace) return true;
  return (tag === Tag.Subprogram || tag === Tag.Variable) && !attributes.includes(Attribute.Declaration);
}

function isExternal(entry: Entry): boolean {
  return originsOf(entry).some((each) => each.flag(Attribute.External));
}

/** For code that they drop, linkers write 0 or 1, or one of the two highest addresses. */
function isLive(address: number): boolean {
  return address > 1 && address < 2 ** 63 && address !== 2 ** 32 - 1 && address !== 2 ** 32 - 2;
}

function addressesOf(entry: Entry): number[] {
  if (entry.tag === Tag.Subprogram) {
    const start = entry.address(Attribute.LowPc);
    return start === undefined ? (entry.rangeStarts() ?? []) : [start];
  }
  const location = entry.block(Attribute.Location);
  if (!location?.length) return [];
  const cursor = new Cursor(location);
  const operation: Operation = cursor.u8();
  const isIndexed = operation === Operation.Addrx || operation === Operation.GnuAddrIndex;
  if (operation !== Operation.Addr && !isIndexed) return [];
  const value = isIndexed ? cursor.uleb() : readFixed(cursor, entry.unit.header.addressSize);
  // More operations follow for a thread-local, and for a variable that was merged with others.
  if (!cursor.isAtEnd) return [];
  return [isIndexed ? entry.unit.indexedAddress(value) : value];
}
