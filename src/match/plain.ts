/** The declarations whose symbols follow from their names, and are simply looked up. */
import { type Declaration, needsSymbol } from '../model/declaration.js';
import { isDynamic, type PlacedSymbol } from '../model/library.js';
import { symbolPrefix, type Target } from '../model/target.js';
import { effectiveConvention, EMULATED_TLS_PREFIX, IMPORT_PREFIX, symbolOf, undecorate } from '../names/decoration.js';
import type { SymbolIndex } from '../symbols/symbol-index.js';

/** That of a declaration with C linkage or an asm label, or of a global C++ variable under the Itanium ABI. */
export function plainSymbolOf(declaration: Declaration, target: Target): string | undefined {
  const { cpp, kind, asmLabel } = declaration;
  const isPlain = !cpp || (kind !== 'function' && cpp.path.length === 1 && target.abi !== 'msvc');
  return isPlain ? symbolOf(declaration, target) : asmLabel;
}

/** Finds the symbol itself, or whatever a linker takes in its place. */
export function plainDefinitionFinder(
  index: SymbolIndex,
): (declaration: Declaration, symbol: string) => PlacedSymbol[] {
  const { definitions, libraries, target } = index.build;
  const alternates = new Map<string, string>();
  for (const { members } of libraries)
    members.forEach(({ alternateNames }) => alternateNames?.forEach((other, name) => alternates.set(name, other)));

  return (declaration, symbol) => {
    const exact = definitions.get(symbol) ?? definitions.get(alternates.get(symbol) ?? '');
    if (exact || !(needsSymbol(declaration) || declaration.cpp)) return exact ?? [];
    const { name, asmLabel } = declaration;
    if (asmLabel !== undefined) return definitions.get(IMPORT_PREFIX + asmLabel) ?? [];
    if (target.format !== 'coff') return definitions.get(symbolPrefix(target) + EMULATED_TLS_PREFIX + name) ?? [];
    return index.withBareName(name).filter((definition) => servesOnWindows(definition, declaration, target));
  };
}

function servesOnWindows({ symbol, library }: PlacedSymbol, declaration: Declaration, target: Target): boolean {
  // A .def file may export a function of any convention under its plain name, and bindings try every spelling.
  if (symbol.isUndecorated || symbol.name.includes(EMULATED_TLS_PREFIX)) return true;
  if (declaration.binding !== undefined) return isDynamic(library);
  const { convention, argumentBytes } = undecorate(symbol.name, target);
  if (convention !== effectiveConvention(declaration, target)) return false;
  if (convention === 'cdecl') return symbol.name === IMPORT_PREFIX + symbolOf(declaration, target);
  return declaration.argumentBytes === undefined || declaration.argumentBytes === argumentBytes;
}
