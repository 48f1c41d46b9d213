/** Settles the Matches of one overload set, by decoding the symbols of its name. */
import type { CppDeclaration, Declaration } from '../model/declaration.js';
import type { PlacedSymbol } from '../model/library.js';
import type { Match } from '../model/match.js';
import type { Type } from '../model/type.js';
import { symbolOf } from '../names/decoration.js';
import { isBuiltWithLibcxx } from '../names/string-abi.js';
import { findCause } from '../symbols/causes/index.js';
import { compareEntity, distanceBetween } from '../symbols/compare-entity.js';
import { type DecodedSymbol, isEntity, overloadSetOf, symbolsOf } from '../symbols/decoded-symbols.js';
import { isClaimed, type SymbolIndex } from '../symbols/symbol-index.js';
import { ANONYMOUS_NAMESPACE, someType } from '../types/parts.js';
import { spellType } from '../types/spell.js';
import type { Matching } from './matching.js';
import { candidateFinder, keyOf, matchOverloads, type OverloadMatch } from './overloads.js';
import { maximumMatching, nearestPairs } from './pair-overloads.js';

export function matchMangled(name: string, declarations: CppDeclaration[], matching: Matching): void {
  const { headers, index } = matching;
  const definitions = index.defined().named(name);
  // What libstdc++'s headers say of a type such as `std::chrono::seconds` does not hold for libc++.
  const hasOtherStandardLibrary = (): boolean =>
    headers.findMacro('__GLIBCXX__') !== undefined &&
    definitions.some(({ symbols }) => isBuiltWithLibcxx(symbols[0]!.symbol.name));
  const overloads = matchOverloads(declarations, definitions, (declaration) =>
    hasOtherStandardLibrary() ? declaration : headers.cpp!.reread(declaration),
  );
  overloads.paired.forEach((found, declaration) => settle(declaration, 'defined', symbolsOf(found), matching));
  if (overloads.unpaired.size > 0) explainUnpaired(name, overloads, matching);
}

function settle(declaration: Declaration, state: Match['state'], symbols: PlacedSymbol[], matching: Matching): void {
  Object.assign(matching.matches.get(declaration)!, { state, symbols });
  for (const { symbol } of symbols) matching.index.claimed.add(symbol.name);
}

/** Each step takes the declarations that it accounts for out of `open`. */
function explainUnpaired(
  name: string,
  { unpaired, strays = [], outnumbered }: OverloadMatch,
  matching: Matching,
): void {
  const { index, matches } = matching;
  const open = new Map(unpaired);
  const take = (definitions: readonly DecodedSymbol[]): Map<CppDeclaration, DecodedSymbol> => {
    const candidatesOf = candidateFinder(
      definitions.filter((each) => isEntity(each) && !isClaimed(each.symbols, index)),
    );
    const pairs = maximumMatching(
      [...open.keys()],
      (each) => candidatesOf(open.get(each)!),
      (each, { decoded }) => compareEntity(open.get(each)!, decoded),
    );
    for (const declaration of pairs.keys()) open.delete(declaration);
    return pairs;
  };
  const explain = (declaration: CppDeclaration, symbol: string | undefined, overloads: DecodedSymbol[]): boolean => {
    const { cpp, callingConvention } = unpaired.get(declaration)!;
    const cause = findCause({ name: declaration.name, symbol, cpp, callingConvention, declaration, overloads }, index);
    if (!cause) return false;
    Object.assign(matches.get(declaration)!, { cause, symbols: cause.symbols });
    // One C function may be behind several overloads.
    if (cause.id !== 'language') settle(declaration, 'undefined', cause.symbols, matching);
    return true;
  };

  take(matching.inBadMembers().named(name)).forEach((_, each) => settle(each, 'unknown', [], matching));
  take(unreachableDefinitions(name, matching)).forEach(({ symbols }, each) => {
    explain(each, symbols[0]!.symbol.name, []);
    symbols.forEach(({ symbol }) => index.claimed.add(symbol.name));
  });
  if (open.size > 0) take(matching.provided().named(name)).forEach((_, each) => settle(each, 'provided', [], matching));
  for (const declaration of open.keys())
    if (isAccountedFor(declaration, matching) || explain(declaration, matches.get(declaration)!.symbol, []))
      open.delete(declaration);

  const nearest = nearestPairs(
    [...open.keys()].filter((each) => !open.get(each)!.cpp.isSpecialization),
    strays,
    keyOf,
    (declaration, { decoded }) => distanceBetween(open.get(declaration)!, decoded),
  );
  nearest.forEach((stray, declaration) => explain(declaration, undefined, [stray]) && open.delete(declaration));
  take(index.referenced().named(name)).forEach(({ symbols }, each) => settle(each, 'undefined', symbols, matching));
  for (const declaration of open.keys()) matches.get(declaration)!.isOutnumbered = outnumbered?.has(declaration);
}

/** A definition in an anonymous namespace is as local as a static one. */
function unreachableDefinitions(name: string, { index }: Matching): DecodedSymbol[] {
  const parts = name.split('::');
  const anonymous = [...parts.slice(0, -1), ANONYMOUS_NAMESPACE, parts.at(-1)].join('::');
  const asIfOutside = index
    .unreachable()
    .named(anonymous)
    .map(({ decoded, symbols }) => ({
      symbols,
      decoded: { ...decoded, path: [...decoded.path.slice(0, -2), decoded.path.at(-1)!] },
    }));
  return [...index.unreachable().named(name), ...asIfOutside];
}

/** Settles a declaration whose symbol is another's to define, is not mangled after all, or may exist unseen. */
function isAccountedFor(declaration: CppDeclaration, matching: Matching): boolean {
  const { headers, build, index, isProvided } = matching;
  const { symbol } = matching.matches.get(declaration)!;
  const { path, access, isSpecialization } = declaration.cpp;
  const accept = (state: Match['state'], symbols: PlacedSymbol[] = []): true => {
    settle(declaration, state, symbols, matching);
    return true;
  };
  if (isStandardAllocator(declaration) || (symbol !== undefined && isProvided(symbol))) return accept('provided');
  if (
    build.mayBeInBadMember(symbol ?? overloadSetOf(path)) ||
    index.defined().mayHideAmongUndecodable(path, isSpecialization) ||
    (isSpecialization && mayHaveDependentTypes(declaration, index))
  )
    return accept('unknown');
  if (access) return false;

  // A declaration that repeats one of another library's `extern "C"` block has C linkage without saying so.
  const asC = symbolOf({ ...declaration, name: path.at(-1)!.name }, build.target);
  const definitions = build.definitions.get(asC);
  if ((!definitions && !isProvided(asC)) || headers.cpp!.reread(declaration).linkage !== 'c') return false;
  return definitions ? accept('defined', definitions) : accept('provided');
}

/** The symbol of a template's instance spells a parameter as the template does: `typename Traits<char>::type`. */
function mayHaveDependentTypes({ cpp: { path, signature } }: CppDeclaration, index: SymbolIndex): boolean {
  const isDependent = (type: Type): boolean =>
    type.kind === 'named' && type.path.slice(0, -1).some(({ templateArguments }) => templateArguments);
  return index
    .defined()
    .named(overloadSetOf(path))
    .some(
      ({ decoded, symbols }) =>
        decoded.path.at(-1)!.templateArguments &&
        decoded.signature?.parameters.length === signature?.parameters.length &&
        decoded.signature?.parameters.some((parameter) => someType(parameter, isDependent)) &&
        compareEntity({ cpp: { path, isSpecialization: true, signature: decoded.signature } }, decoded) !==
          'different' &&
        !isClaimed(symbols, index),
    );
}

/** A global `operator new` or `operator delete` of a form that the C++ runtime defines. */
function isStandardAllocator({ cpp: { path, signature } }: CppDeclaration): boolean {
  if (path.length > 1 || !/^operator (new|delete)/.test(path[0]!.name)) return false;
  const placement = signature!.parameters.slice(1);
  return placement.every((type) => /^(const )?std::|^void \*$|^unsigned (int|long)/.test(spellType(type)));
}
