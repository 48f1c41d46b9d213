/** What every linker does with the symbols of something that it has decided to link. */
import { addTo } from '../../model/collections.js';
import { isDynamic, isStrong, type LinkSymbol } from '../../model/library.js';
import type { Definition, Linked, LinkerName, Reference, Resolution } from '../../model/link.js';
import { keysOf, type Offer, keyOf } from './offers.js';

/** What the line's flags mean for resolution. */
export interface ResolveSettings {
  linker: LinkerName;
  /** Names that flags make the linker look for. */
  roots: Reference[];
  /** Names that the line itself defines. */
  assigned: ReadonlySet<string>;
  /** `--wrap`: what a reference to each name means instead. */
  redirects: ReadonlyMap<string, string>;
  pullsForCommons: boolean;
  /** Apple's `-ObjC`. */
  loadsObjectiveC?: boolean;
}

export class SymbolTable {
  readonly result: Resolution;
  /** Names with no definition yet, or only a common one, and the first strong reference to each. */
  readonly wanted = new Map<string, Reference>();
  /** Each name as it became wanted, so that a second search of an archive need only look at the new ones. */
  readonly wantedLog: string[] = [];
  /** GNU ld searches again only if this has grown. A common symbol counts only if its name is altogether new. */
  newlyUndefined = 0;
  /** A hidden reference must be met inside the output, so no shared library can define it. */
  private readonly usedAsHidden = new Set<string>();

  constructor(readonly settings: ResolveSettings) {
    const { linker } = settings;
    this.result = { linker, linked: [], definitions: new Map(), duplicates: new Map(), references: new Map() };
  }

  /** Adds the definitions, and gives the references for the caller to `refer` when its linker would. */
  define(owner: Linked, isShadowed?: (name: string) => boolean): Reference[] {
    this.result.linked.push(owner);
    const { library, member } = owner;
    const references: Reference[] = [];
    for (const symbol of member.symbols) {
      if (symbol.isBookkeeping) continue;
      if (symbol.state === 'undefined') {
        // Only ELF lets a shared library's references reach the link.
        if (!isDynamic(library) || library.target.format === 'elf') references.push(this.referenceOf(symbol, owner));
        continue;
      }
      for (const name of keysOf(symbol, library)) {
        if (!isShadowed?.(name)) this.add(name, { symbol, member, library, owner });
      }
    }
    // MinGW's ld passes over this directive.
    const included = this.settings.linker === 'bfd' ? undefined : member.includedNames;
    for (const name of included ?? []) references.push({ name, isWeak: false, from: owner });
    return references;
  }

  refer(reference: Reference): void {
    const { name, symbol, from } = reference;
    const { definitions, references } = this.result;
    addTo(references, name, reference);
    if (symbol?.visibility === 'hidden' && from && !isDynamic(from.library)) {
      this.usedAsHidden.add(name);
      const definition = definitions.get(name);
      if (definition && isDynamic(definition.library)) definitions.delete(name);
    }
    if (!reference.isWeak && !definitions.has(name)) this.want(reference, true);
  }

  /** Adds a member with all its references at once. */
  link(owner: Linked, isShadowed?: (name: string) => boolean): void {
    for (const reference of this.define(owner, isShadowed)) this.refer(reference);
  }

  /** The reference for which the linker would take this offer now, if there is one. */
  reasonToPull({ name, symbol }: Offer): Reference | undefined {
    const reason = this.wanted.get(name);
    if (!reason || !this.result.definitions.has(name)) return reason;
    // Only real data displaces a common symbol.
    return isStrong(symbol) && symbol.kind !== 'function' ? reason : undefined;
  }

  private want(reference: Reference, isNew: boolean): void {
    if (this.wanted.has(reference.name) || this.settings.assigned.has(reference.name)) return;
    this.wanted.set(reference.name, reference);
    this.wantedLog.push(reference.name);
    if (isNew) this.newlyUndefined++;
  }

  private referenceOf(symbol: LinkSymbol, from: Linked): Reference {
    const redirected = isDynamic(from.library) ? undefined : this.settings.redirects.get(symbol.name);
    return { name: redirected ?? keyOf(symbol), isWeak: symbol.binding === 'weak', from, symbol };
  }

  private add(name: string, definition: Definition): void {
    const { definitions, duplicates, references } = this.result;
    if (isDynamic(definition.library) && this.usedAsHidden.has(name)) return;
    const earlier = definitions.get(name);
    if (earlier && !this.replaces(definition, earlier)) {
      const isDuplicate = rankOf(definition) === Rank.Strong && name === definition.symbol.name;
      if (isDuplicate && !duplicates.get(name)?.push(definition)) duplicates.set(name, [earlier, definition]);
      return;
    }
    definitions.set(name, definition);
    this.wanted.delete(name);
    if (definition.symbol.state === 'common' && this.settings.pullsForCommons) {
      const reference = { name, isWeak: false, from: definition.owner, symbol: definition.symbol };
      this.want(reference, !earlier && !references.has(name));
    }
  }

  private replaces(definition: Definition, earlier: Definition): boolean {
    // GNU ld takes a common symbol for a mere declaration of a shared library's initialized variable.
    if (this.settings.linker === 'bfd') {
      if (definition.symbol.state === 'common' && isSharedData(earlier)) return false;
      if (earlier.symbol.state === 'common' && isSharedData(definition)) return true;
    }
    return rankOf(definition) > rankOf(earlier);
  }
}

function isSharedData({ symbol, library }: Definition): boolean {
  return isDynamic(library) && symbol.binding === 'global' && symbol.kind !== 'function' && symbol.letter !== 'B';
}

/** A definition replaces one of a lower rank. Among equals the first stays. */
const Rank = { Shared: 0, Weak: 1, Common: 2, Strong: 3 } as const;

function rankOf({ symbol, library }: Definition): number {
  if (isDynamic(library)) return Rank.Shared;
  if (symbol.state === 'common') return Rank.Common;
  return isStrong(symbol) ? Rank.Strong : Rank.Weak;
}
