import { lazy, memoize } from '../model/collections.js';
import type { DecodedName } from '../model/decoded-name.js';
import type { PlacedSymbol } from '../model/library.js';
import { isMangled } from '../names/decode.js';
import { withoutImportPrefix } from '../names/decoration.js';
import { isGoHelper, isOfOtherLanguage } from '../names/other-languages.js';
import { isToolchainSymbol } from '../names/toolchain-symbols.js';
import { isCompilersCopy, isSpecialMember } from '../symbols/special-members.js';
import { spellPath } from '../types/spell.js';
import type { Matching } from './matching.js';

/** Namespaces of the C++ runtime, whose inline functions and templates end up in every library. */
const RUNTIME_NAMESPACES = new Set(['std', '__gnu_cxx', '__cxxabiv1', '__gnu_debug']);

/** The definitions that the library's authors wrote and that no declaration claims, one for each name. */
export const unclaimedSymbolsOf = memoize(({ build, index, headers }: Matching): PlacedSymbol[] => {
  const classNames = lazy(() => new Set(headers.cpp?.classes.map(({ name }) => name)));
  const isOfPrivateClass = ({ path }: DecodedName): boolean =>
    path.some((_, at) => at > 1 && headers.cpp?.privateClasses.has(spellPath(path.slice(0, at))));
  // A DLL exports even the members that the compiler declares for a class.
  const isImplicit = (decoded: DecodedName): boolean =>
    isSpecialMember(decoded) && classNames().has(spellPath(decoded.path.slice(0, -1)));

  const unclaimed: PlacedSymbol[] = [];
  build.definitions.forEach((symbols, name) => {
    if (index.claimed.has(name) || symbols[0]!.symbol.isMergeable) return;
    // An import library has each function twice, and each variable only as its pointer.
    const imported = withoutImportPrefix(name);
    if ((imported !== name && build.definitions.has(imported)) || isToolchainSymbol(imported, build.target)) return;
    if (isOfOtherLanguage(name) || isGoHelper(name, (other) => build.definitions.has(other))) return;
    const decoded = isMangled(imported) ? index.defined().decoded(name) : undefined;
    const isAccountedFor =
      decoded &&
      (isGenerated(decoded) ||
        isCompilersCopy({ decoded, symbols }) ||
        isOfPrivateClass(decoded) ||
        isImplicit(decoded));
    if (!isAccountedFor) unclaimed.push(symbols[0]!);
  });
  return unclaimed;
});

/** Whether a program that links the library is offered the symbol. */
export function isExport({ symbol, library }: PlacedSymbol): boolean {
  return symbol.visibility !== 'hidden' && library.kind !== 'executable';
}

function isGenerated({ role, isInstantiation, isLocal, path }: DecodedName): boolean {
  return (
    (role !== 'function' && role !== 'variable') || isInstantiation || isLocal || RUNTIME_NAMESPACES.has(path[0]!.name)
  );
}
