/** Which definitions compete: those that two different libraries made on purpose. */
import { memoize } from '../../model/collections.js';
import { isDynamic, isLinkable, type Library, type LinkSymbol, type PlacedSymbol } from '../../model/library.js';
import { decodeName, isMangled } from '../../names/decode.js';
import { IMPORT_PREFIX } from '../../names/decoration.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import { areOneLibrary } from '../same-library.js';

/** Whether a link can bind to it, and no flag marks it as a copy that the linker merges. */
export function isOwnDefinition(symbol: LinkSymbol, library: Library): boolean {
  return !symbol.isMergeable && !symbol.isBookkeeping && symbol.binding !== 'unique' && isLinkable(symbol, library);
}

/** Every Rust static library has a strong one, so that this name of a toolchain does collide. */
export function isRustPersonality(symbol: string): boolean {
  return /^_?rust_eh_personality$/.test(symbol);
}

/** An inline or template copy, a vtable, or something that the toolchain adds. This decodes the name, so ask it last. */
export function isCompilersCopy({ symbol, library }: PlacedSymbol): boolean {
  if (isToolchainSymbol(symbol.name, library.target)) return !isRustPersonality(symbol.name);
  // An imported function has a pointer besides its name; imported data has only the pointer.
  if (symbol.name.startsWith(IMPORT_PREFIX)) return symbol.kind === 'function' || hasImportThunk(symbol.name, library);
  if (!isMangled(symbol.name)) return false;
  // Shared libraries and Mach-O objects have no COMDAT groups, so there a copy shows only as weak.
  if (symbol.binding === 'weak') return true;
  const decoded = decodeName(symbol.name);
  if (!decoded) return false;
  const isDeclared = decoded.role === 'function' || decoded.role === 'variable';
  return !isDeclared || decoded.isLocal || (decoded.isInstantiation && isDynamic(library));
}

/** Every name that a link can take from the library. */
export const namesDefinedBy = memoize((library: Library): Set<string> => {
  const symbols = library.members.flatMap((member) => member.symbols.filter((each) => isLinkable(each, library)));
  return new Set(symbols.map(({ name }) => name));
});

function hasImportThunk(pointer: string, library: Library): boolean {
  return namesDefinedBy(library).has(pointer.slice(IMPORT_PREFIX.length));
}

export function areRivals(a: PlacedSymbol, b: PlacedSymbol): boolean {
  const homeOf = ({ symbol, library }: PlacedSymbol): string | undefined =>
    isDynamic(library) ? (symbol.provider ?? library.soname)?.toLowerCase() : undefined;
  // A forwarded or re-exported name leads to the other library's own code.
  if (homeOf(a) !== undefined && homeOf(a) === homeOf(b)) return false;
  return !areOneLibrary(a.library, b.library);
}
