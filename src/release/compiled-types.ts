/** The types of a release as its debug information has them. */
import { lazy } from '../model/collections.js';
import type { DebugDefinition, DebugInfo } from '../model/debug-info.js';
import type { Library, PlacedSymbol } from '../model/library.js';
import { fileNameOf } from '../model/phrases.js';
import type { ReadLibrary, ReleasedSymbol } from '../model/release.js';
import type { Type, TypeDefinition } from '../model/type.js';
import { heldByValue } from '../types/changes/by-value.js';
import { nameOf } from '../types/changes/naming.js';
import { definitionOf } from '../types/layout/extent.js';

const SOURCE_FILE = /\.(c|cc|cp|cpp|cxx|c\+\+|m|mm)$/i;
const SYSTEM_HEADER = /^\/usr\/(include|lib)\/|\/sysroot\/|\.sdk\/|\/include\/c\+\+\/|\/lib\/(gcc|clang)\/|^<built/;

/** The library with the types of its public symbols, if it has debug information. */
export function withCompiledTypes(library: ReadLibrary, parts: Library[], debug: DebugInfo): ReadLibrary {
  if (!parts.some((part) => debug.described.has(part))) return library;
  const placed = definitionsIn(parts);
  const owners = new Map<string, TypeDefinition>();
  const sources: PlacedSymbol[] = [];
  const symbols = library.symbols.map((symbol): ReleasedSymbol => {
    const definition = symbol.isInternal ? undefined : placed.get(`${symbol.symbol} ${symbol.version}`);
    const found = definition && debug.definitionOf(definition);
    if (!found || !describesSymbol(found, symbol)) return symbol;
    sources.push(definition);
    const owner = found.owner && definitionOf(found.owner);
    if (owner && !owners.has(owner.name)) owners.set(owner.name, owner);
    return { ...symbol, debugType: found.type };
  });
  const types = symbols.flatMap(({ debugType }) => debugType ?? []);
  if (types.length === 0) return library;
  const isPublic = library.declared ? isDeclared(library.declared.definitions) : mayBePublic(types);
  const compiled = { definitions: [...owners.values()].filter(isPublic), isPublic };
  const withoutDamage = (): ReadLibrary | undefined =>
    sources.some((source) => debug.isDamaged(source)) ? withCompiledTypes(library, parts, debug) : undefined;
  return { ...library, symbols, compiled, withoutDamage };
}

function definitionsIn(parts: Library[]): Map<string, PlacedSymbol> {
  const found = new Map<string, PlacedSymbol>();
  for (const library of parts) {
    for (const member of library.members) {
      for (const symbol of member.symbols) {
        const key = `${symbol.name} ${symbol.version?.name}`;
        const isBetter = found.get(key)?.symbol.binding !== 'global';
        if (symbol.state !== 'undefined' && symbol.binding !== 'local' && isBetter)
          found.set(key, { library, member, symbol });
      }
    }
  }
  return found;
}

/** A linker may fold two functions of different types into one. An alias that is meant has a related name. */
function describesSymbol({ isAlias, name }: DebugDefinition, { symbol }: ReleasedSymbol): boolean {
  return !isAlias || (name !== '' && (name.includes(symbol) || symbol.includes(name)));
}

/** The headers list no instances of their templates, so those go by their file. */
function isDeclared(declared: TypeDefinition[]): (definition: TypeDefinition) => boolean {
  const names = new Set(declared.map(nameOf));
  const headers = new Set(declared.flatMap(({ place }) => (place ? fileNameOf(place.file) : [])));
  return (definition) => {
    const file = definition.place?.file ?? '';
    const isOwnInstance = definition.name.includes('<') && headers.has(fileNameOf(file)) && !SYSTEM_HEADER.test(file);
    return isOwnInstance || names.has(nameOf(definition));
  };
}

/** Without headers, what is passed by value is public, and what a source file defines behind a pointer is not. */
function mayBePublic(types: Type[]): (definition: TypeDefinition) => boolean {
  const byValue = lazy(() => heldByValue(types));
  return ({ name, place }) => {
    const file = place?.file ?? '';
    return !SYSTEM_HEADER.test(file) && (!SOURCE_FILE.test(file) || byValue().has(name));
  };
}
