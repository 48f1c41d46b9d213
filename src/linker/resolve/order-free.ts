/** Linkers that remember what earlier archives offer, so that a library may stand before its users. */
import { isDynamic } from '../../model/library.js';
import type { Linked, LinkInput, Reference, Resolution } from '../../model/link.js';
import { type Offer, offersOf } from './offers.js';
import type { SymbolTable } from './symbol-table.js';

/** The first archive to offer each name. */
type FirstOffers = Map<string, { input: LinkInput; offer: Offer }>;

/** lld for ELF and WebAssembly: inputs are read in order, and a member is pulled the moment that it is wanted. */
export function resolveEagerly(table: SymbolTable, inputs: readonly LinkInput[]): void {
  const firstOffers: FirstOffers = new Map();
  /** Follows references depth first. The stack is our own, since a chain of members can be any length. */
  const follow = (references: readonly Reference[]): void => {
    const stack = [...references].reverse();
    for (let reference = stack.pop(); reference; reference = stack.pop()) {
      table.refer(reference);
      const isMet = reference.isWeak || table.result.definitions.has(reference.name);
      const first = isMet ? undefined : firstOffers.get(reference.name);
      const pulled = first && pull(table, first.input, first.offer);
      if (pulled) for (const next of table.define(pulled).reverse()) stack.push(next);
    }
  };

  follow(table.settings.roots.filter(({ flag }) => flag === '-u'));
  for (const input of inputs) {
    const { library } = input;
    if (!input.isLazy) for (const member of library.members) follow(table.define({ input, library, member }));
    else {
      for (const offer of offersOf(library).inOrder) {
        const pulled = pull(table, input, offer);
        if (pulled && !isWeakForLld(table.result, offer.name)) follow(table.define(pulled));
        else if (!firstOffers.has(offer.name)) firstOffers.set(offer.name, { input, offer });
      }
    }
  }
  follow(table.settings.roots.filter(({ flag }) => flag !== '-u'));
}

/** lld lets objects decide whether an undefined name is weak, and heeds a shared library only if no object uses it. */
export function isWeakForLld({ definitions, references }: Resolution, name: string): boolean {
  const all = definitions.has(name) ? [] : (references.get(name) ?? []);
  const own = all.filter(({ from }) => !from || !isDynamic(from.library));
  return own.length > 0 ? own.every(({ isWeak }) => isWeak) : (all[0]?.isWeak ?? false);
}

/** mold, Apple's ld and Windows linkers: every object is linked first, then each name goes to the first library with it. */
export function resolveObjectsFirst(table: SymbolTable, inputs: readonly LinkInput[]): void {
  const firstOffers: FirstOffers = new Map();
  for (const root of table.settings.roots) table.refer(root);
  for (const input of inputs) {
    const { library } = input;
    if (input.isLazy) {
      for (const offer of offersOf(library).inOrder) {
        if (!firstOffers.has(offer.name)) firstOffers.set(offer.name, { input, offer });
      }
      if (table.settings.loadsObjectiveC && !input.isImplicit) linkObjectiveC(table, input);
    } else {
      const isShadowed = (name: string): boolean => isDynamic(library) && firstOffers.has(name);
      for (const member of library.members) table.link({ input, library, member }, isShadowed);
    }
  }

  // The log grows as members are pulled.
  for (const name of table.wantedLog) {
    const source = (table.settings.linker === 'link' && offerBesideUser(table, name)) || firstOffers.get(name);
    const pulled = source && pull(table, source.input, source.offer);
    if (pulled) table.link(pulled);
  }
}

function linkObjectiveC(table: SymbolTable, input: LinkInput): void {
  const { library } = input;
  for (const member of library.members) if (member.objectiveC) table.link({ input, library, member, isForObjC: true });
}

/** link.exe looks in the library of the member that needs a name before it looks in the others. */
function offerBesideUser(table: SymbolTable, name: string): { input: LinkInput; offer: Offer } | undefined {
  const input = table.wanted.get(name)?.from?.input;
  const offer = input?.isLazy ? offersOf(input.library).byName.get(name)?.[0] : undefined;
  return input && offer && { input, offer };
}

function pull(table: SymbolTable, input: LinkInput, offer: Offer): Linked | undefined {
  const pulledBy = table.reasonToPull(offer);
  return pulledBy && { input, library: input.library, member: offer.member, pulledBy };
}
