/** Looks among the line's own libraries for the reason that a name is undefined. */
import { addTo, groupBy, lazy } from '../../model/collections.js';
import { isDynamic, isLinkable, type Library, type PlacedSymbol } from '../../model/library.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import type { Target } from '../../model/target.js';
import { decodeName, isMangled } from '../../names/decode.js';
import { IMPORT_PREFIX, undecorate } from '../../names/decoration.js';
import { sourceNameOf } from '../../names/source-name.js';
import { lookalikeFinder } from '../check/lookalikes.js';
import { displayName } from '../wording/symbol-names.js';

export interface Cause {
  detail: string;
  help?: string;
}

export class CauseFinder {
  private readonly bySymbol = lazy(() => this.indexDefinitions());
  private readonly bySourceName = lazy(() => {
    const linkable = [...this.bySymbol().values()].flatMap((all) => all.find(isOffered) ?? []);
    return groupBy(linkable, ({ symbol }) => sourceNameOf(symbol.name, this.target).name);
  });
  private readonly prefixes = lazy(() => new Set([...this.bySourceName().keys()].map(prefixOf)));
  private readonly lookalikeOf = lookalikeFinder(() => [...this.bySourceName().keys()]);

  constructor(
    private readonly libraries: readonly Library[],
    private readonly target: Target,
  ) {}

  causeOf(symbol: string): Cause | undefined {
    return this.faultyDefinitionOf(symbol) ?? this.ofVtable(symbol) ?? this.nearMiss(symbol);
  }

  /** A definition on the line that was evidently meant to serve. */
  faultyDefinitionOf(symbol: string): Cause | undefined {
    return this.inBadMember(symbol) ?? this.outOfReach(symbol) ?? this.spelledOtherwise(symbol);
  }

  /** Whether the line's own libraries define other names with its prefix or namespace. */
  hasOwnPrefix(symbol: string): boolean {
    const prefix = prefixOf(sourceNameOf(symbol, this.target).name);
    return prefix !== undefined && this.prefixes().has(prefix);
  }

  private indexDefinitions(): Map<string, PlacedSymbol[]> {
    const index = new Map<string, PlacedSymbol[]>();
    for (const library of this.libraries) {
      for (const member of library.members) {
        for (const symbol of member.symbols) {
          if (symbol.state !== 'undefined' && !symbol.isBookkeeping)
            addTo(index, symbol.name, { symbol, member, library });
        }
      }
    }
    return index;
  }

  private inBadMember(symbol: string): Cause | undefined {
    for (const library of this.libraries) {
      const fault = library.faults.find(({ names }) => names.includes(symbol));
      if (fault)
        return { detail: `It would be in ${libraryLabel(library)}(${fault.member}), but that member ${fault.detail}.` };
    }
    return undefined;
  }

  private outOfReach(name: string): Cause | undefined {
    const definitions = this.bySymbol().get(name) ?? [];
    const definition = definitions.find(({ symbol }) => symbol.binding !== 'local') ?? definitions[0];
    if (!definition) return undefined;
    const { symbol, library } = definition;
    const where = memberLabel(definition);
    if (library.index?.state === 'stale' && library.index.unlisted.includes(name)) {
      return {
        detail: `${where} defines it, but the archive's index does not list it.`,
        help: 'Run ranlib on the archive.',
      };
    }
    if (symbol.version?.isDefault === false) {
      return {
        detail: `${where} keeps it only as the old version ${symbol.version.name}, which new links cannot use.`,
      };
    }
    if (symbol.visibility === 'hidden' || (symbol.binding === 'local' && isDynamic(library))) {
      const reach = isDynamic(library) ? 'does not export it' : 'it is hidden from shared libraries';
      return {
        detail: `${where} defines it, but ${reach}.`,
        help: 'Give it default visibility, and keep it in any export list.',
      };
    }
    if (symbol.binding === 'local')
      return { detail: `${where} defines it as static.`, help: 'Remove static from its definition.' };
    return { detail: `${where} defines it, but not with the version or visibility that its user asks for.` };
  }

  private ofVtable(symbol: string): Cause | undefined {
    const role = decodeName(symbol)?.role;
    if (role !== 'vtable' && role !== 'typeinfo') return undefined;
    const detail = `A ${role} is emitted with the class's first virtual function that is neither inline nor pure.`;
    return {
      detail,
      help: `Define that function and link its object${role === 'typeinfo' ? ', compiled without -fno-rtti' : ''}.`,
    };
  }

  private spelledOtherwise(symbol: string): Cause | undefined {
    const { target } = this;
    const local = symbol.startsWith(IMPORT_PREFIX)
      ? this.bySymbol().get(symbol.slice(IMPORT_PREFIX.length))?.[0]
      : undefined;
    if (local) {
      return {
        detail: `Its user was compiled with dllimport, but ${memberLabel(local)} is static.`,
        help: "Define the macro that tells the library's header that it is linked statically.",
      };
    }
    // A C name has no namespace, so it is also compared with the last part of a C++ one.
    const { name } = sourceNameOf(symbol, target);
    const asC = this.bySourceName()
      .get(name.split('::').at(-1) ?? name)
      ?.find((each) => !isMangled(each.symbol.name));
    const isOfClass = /^(?:vtable|typeinfo)/.test(decodeName(symbol)?.role ?? '');
    const other = isOfClass ? undefined : (this.bySourceName().get(name)?.[0] ?? asC);
    if (!other) return undefined;

    const where = memberLabel(other);
    const [wantsCxx, hasCxx] = [symbol, other.symbol.name].map((each) => isMangled(undecorate(each, target).name));
    if (wantsCxx !== hasCxx) {
      const [used, defined] = wantsCxx ? ['C++', 'C'] : ['C', 'C++'];
      return {
        detail: `It is used with ${used} linkage, but ${where} defines it with ${defined} linkage.`,
        help: 'Declare it extern "C" wherever C++ sees it.',
      };
    }
    if (!wantsCxx)
      return {
        detail: `It is used as ${symbol}, but ${where} spells it ${other.symbol.name}.`,
        help: 'Make the declaration and the definition agree in calling convention and linkage.',
      };
    const usesNewStrings = (each: string): boolean => each.includes('cxx11');
    return {
      detail: `${where} defines ${displayName(other.symbol.name, target)}.`,
      help:
        usesNewStrings(symbol) === usesNewStrings(other.symbol.name)
          ? 'Make the signatures agree, or define this overload.'
          : 'Compile both sides with one value of _GLIBCXX_USE_CXX11_ABI.',
    };
  }

  private nearMiss(symbol: string): Cause | undefined {
    const lookalike = this.lookalikeOf(sourceNameOf(symbol, this.target).name);
    const definition = lookalike && this.bySourceName().get(lookalike.name)?.[0];
    return definition && { detail: `The nearest name is ${lookalike.name}, in ${memberLabel(definition)}.` };
  }
}

function isOffered({ symbol, library }: PlacedSymbol): boolean {
  return isLinkable(symbol, library) && !symbol.isMergeable;
}

/** `k_` of `k_open`, and `k::` of `k::Job::run`. */
function prefixOf(name: string): string | undefined {
  return /^[A-Za-z][A-Za-z\d]*(?:_|::)/.exec(name)?.[0];
}
