/** Mangled symbols, decoded and found by their qualified names. */
import { addTo, groupBy } from '../model/collections.js';
import { spellPath, spellSignature, spellType } from '../types/spell.js';
import type { NamePart } from '../model/type.js';
import type { DecodedName } from '../model/decoded-name.js';
import { forEachSymbol, isLinkable, type Library, type PlacedSymbol } from '../model/library.js';
import type { Target } from '../model/target.js';
import { decodeLeadingName, decodeName, isMangled } from '../names/decode.js';
import { undecorate } from '../names/decoration.js';
import { outermostNameOf } from '../names/itanium/outermost.js';
import { splitVariant } from '../names/itanium/variants.js';
import { withoutVersioning } from '../types/compare.js';

/** It spares a C library's names any more work. */
const MAY_BE_MANGLED = /_Z|\?/;

/** One function, variable or table, with all its symbols: the variants of a constructor, an import's pointer. */
export interface DecodedSymbol {
  decoded: DecodedName;
  symbols: PlacedSymbol[];
}

/** What all overloads share: the qualified name without template arguments. */
export function overloadSetOf(path: readonly NamePart[]): string {
  return withoutVersioning(path)
    .map(({ name }) => name)
    .join('::');
}

/** Without what an import library or emulated thread-locals put before it. */
function mangledPartOf(symbol: string, target: Target): string {
  return symbol.startsWith('?') ? symbol : undecorate(symbol, target).name;
}

/** Symbols are decoded by outermost name, when that is first asked for: most of a dependency's never are. */
export class DecodedSymbols {
  private readonly waiting: Map<string, string[]>;
  private readonly overloadSets = new Map<string, DecodedSymbol[]>();
  private readonly namesByScope = new Map<string, string[]>();
  private readonly decodedNames = new Map<string, DecodedName>();
  private readonly roles = new Set<DecodedName['role']>();
  private readonly merged = new Set<string>();
  private readonly undecodable: { symbol: string; leading?: DecodedName }[] = [];

  constructor(
    private readonly symbols: ReadonlyMap<string, PlacedSymbol[]>,
    private readonly target: Target,
  ) {
    const candidates = [...symbols.keys()].filter((name) => MAY_BE_MANGLED.test(name));
    this.waiting = groupBy(candidates, (name) => outermostNameOf(mangledPartOf(name, target)));
    this.decodeUnder('');
  }

  /** The symbols of these libraries that a link can bind to, or else those that it cannot. */
  static of(libraries: readonly Library[], target: Target, which: 'linkable' | 'unreachable'): DecodedSymbols {
    const symbols = new Map<string, PlacedSymbol[]>();
    forEachSymbol(libraries, (symbol, member, library) => {
      if (symbol.state !== 'undefined' && isLinkable(symbol, library) === (which === 'linkable'))
        addTo(symbols, symbol.name, { symbol, member, library });
    });
    return new DecodedSymbols(symbols, target);
  }

  decoded(symbol: string): DecodedName | undefined {
    if (!this.decodedNames.has(symbol)) this.decodeUnder(outermostNameOf(mangledPartOf(symbol, this.target)));
    return this.decodedNames.get(symbol);
  }

  named(name: string): readonly DecodedSymbol[] {
    this.decodeUnder(name);
    const definitions = this.overloadSets.get(name) ?? [];
    if (definitions.length < 2 || this.merged.has(name)) return definitions;
    this.merged.add(name);
    const twins = groupBy(definitions, ({ decoded }) => identityOf(decoded));
    const merged = [...twins.values()].map((all) => ({ decoded: all[0]!.decoded, symbols: symbolsOf(all) }));
    this.overloadSets.set(name, merged);
    return merged;
  }

  /** The qualified names of all overload sets. */
  names(): Iterable<string> {
    this.decodeAll();
    return this.overloadSets.keys();
  }

  /** Whether anything is defined in this class or namespace, or in one inside it. */
  hasScope(scope: string): boolean {
    this.decodeUnder(scope);
    return this.namesByScope.has(scope);
  }

  /** The functions and variables of a class or namespace. */
  within(scope: string): DecodedSymbol[] {
    this.decodeUnder(scope);
    return (this.namesByScope.get(scope) ?? []).flatMap((name) => this.named(name)).filter(isEntity);
  }

  has(role: DecodedName['role']): boolean {
    if (!this.roles.has(role)) this.decodeAll();
    return this.roles.has(role);
  }

  entities(): DecodedSymbol[] {
    return [...this.names()].flatMap((name) => this.named(name)).filter(isEntity);
  }

  /** Whether a symbol that could not be decoded has this name, or, if not even that is legible, all its identifiers. */
  mayHideAmongUndecodable(path: readonly NamePart[], isSpecialization = false): boolean {
    this.decodeUnder(path[0]!.name);
    if (this.undecodable.length === 0) return false;
    const names = path.map(({ name }) => name.replace('~', '')).filter((name) => !/^operator\b/.test(name));
    const holds = (symbol: string, name: string): boolean =>
      name === 'std' || symbol.includes(`${name.length}${name}`) || symbol.includes(`${name}@`);
    return this.undecodable.some(({ symbol, leading }) =>
      leading
        ? overloadSetOf(leading.path) === overloadSetOf(path) && leading.isInstantiation === isSpecialization
        : names.every((name) => holds(symbol, name)),
    );
  }

  private decodeAll(): void {
    for (const outermost of this.waiting.keys()) this.decodeUnder(outermost);
  }

  /** Decodes all that shares its outermost name with this qualified one. */
  private decodeUnder(qualified: string): void {
    const outermost = outermostPartOf(qualified);
    const names = this.waiting.get(outermost);
    if (!names) return;
    this.waiting.delete(outermost);
    const structors = new Map<string, DecodedSymbol>();
    for (const name of names) {
      const placed = this.symbols.get(name)!;
      const symbol = mangledPartOf(name, this.target);
      if (!isMangled(symbol)) continue;
      const variant = splitVariant(symbol);
      const sibling = variant && structors.get(variant.stem);
      if (sibling) {
        this.decodedNames.set(name, { ...sibling.decoded, variant: variant.code });
        sibling.symbols = sibling.symbols.concat(placed);
        continue;
      }
      const definition = this.add(name, symbol, placed);
      if (variant && definition?.decoded.variant === variant.code) structors.set(variant.stem, definition);
    }
  }

  private add(name: string, symbol: string, placed: PlacedSymbol[]): DecodedSymbol | undefined {
    const decoded = decodeName(symbol);
    if (!decoded) {
      this.undecodable.push({ symbol, leading: decodeLeadingName(symbol) });
      return undefined;
    }
    this.decodedNames.set(name, decoded);
    this.roles.add(decoded.role);
    const definition = { decoded, symbols: placed };
    if (decoded.isLocal) return definition;
    const overloadSet = overloadSetOf(decoded.path);
    if (!this.overloadSets.has(overloadSet)) this.addToScopes(overloadSet);
    addTo(this.overloadSets, overloadSet, definition);
    return definition;
  }

  private addToScopes(name: string): void {
    let scope = scopeOf(name);
    addTo(this.namesByScope, scope, name);
    while (!this.namesByScope.has((scope = scopeOf(scope)))) this.namesByScope.set(scope, []);
  }
}

function scopeOf(qualified: string): string {
  return qualified.slice(0, Math.max(0, qualified.lastIndexOf('::')));
}

function outermostPartOf(qualified: string): string {
  const end = qualified.indexOf('::');
  return end < 0 ? qualified : qualified.slice(0, end);
}

export function symbolsOf(definitions: readonly DecodedSymbol[]): PlacedSymbol[] {
  return definitions.length === 1 ? definitions[0]!.symbols : definitions.flatMap(({ symbols }) => symbols);
}

/** A function or variable, as opposed to a table or thunk that serves one. */
export function isEntity({ decoded: { role = 'function' } }: { decoded: Partial<Pick<DecodedName, 'role'>> }): boolean {
  return role === 'function' || role === 'variable';
}

function identityOf({ role, path, signature, access, memberKind, callingConvention }: DecodedName): string {
  const returns = signature?.returns ? spellType(signature.returns) : '';
  const parameters = signature ? spellSignature(signature) : '';
  return `${role} ${spellPath(path)}${parameters} ${returns} ${access} ${memberKind} ${callingConvention}`;
}
