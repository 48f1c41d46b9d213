/** Holds each declaration that a build defines against that definition's debug information. */
import { groupBy, lazy } from '../../model/collections.js';
import type { DebugInfo } from '../../model/debug-info.js';
import { type HeaderSet, needsSymbol } from '../../model/declaration.js';
import { isStrong, type PlacedSymbol } from '../../model/library.js';
import type { Match } from '../../model/match.js';
import type { DeclaredTypes } from '../../model/released-types.js';
import type { DebugComparison, PrototypeMismatch, TypedMatch } from '../../model/type-mismatch.js';
import { TypeComparer } from '../../types/changes/comparer.js';
import { definitionOf } from '../../types/layout/extent.js';
import { isFullyKnown } from '../../types/parts.js';
import { isSatisfied, type Matching } from '../matching.js';
import { declaredTypeOf, ownerNameOf } from './declared-types.js';
import { findLayoutMismatches } from './layouts.js';
import { findPrototypeFaults } from './prototypes.js';

export function compareToDefinitions(
  matching: Matching,
  debug: DebugInfo,
  declaredTypes: DeclaredTypes,
): DebugComparison {
  const { headers, build } = matching;
  const typed = [...matching.matches.values()].flatMap((match) => withTypes(match, headers, debug) ?? []);
  const comparer = new TypeComparer({
    target: build.target,
    isPublic: (definition, side) => side === 'right' || declaredTypes.isPublic(definition),
  });
  // Only bytes count here. In C++ the names of the parameters' types are in the symbol, which has matched.
  const context = { target: build.target, mode: comparer.mode('c') };
  const classes = lazy(() => new Map(declaredTypes.definitions.map((type) => [type.name, type])));
  const overloads = lazy(() => groupBy(headers.declarations, ({ name }) => name));

  const prototypes = typed.flatMap((each): PrototypeMismatch[] => {
    const { declaration } = each.match;
    const { cpp } = declaration;
    const all = findPrototypeFaults(each.declared, each.definition, context);
    if (!cpp?.signature) return all.length > 0 ? [{ ...each, faults: all }] : [];

    const owner = each.definition.owner && definitionOf(each.definition.owner);
    const declaredOwner = owner?.name === ownerNameOf(declaration) && owner && classes().get(owner.name);
    if (declaredOwner) comparer.pair(declaredOwner, owner);
    // An overload whose types are not all known may have been given another's symbol.
    const isSurelyIt = cpp.signature.parameters.every(isFullyKnown) || overloads().get(declaration.name)?.length === 1;
    const faults = isSurelyIt ? all.filter(({ part }) => part === 'result') : [];
    return faults.length > 0 ? [{ ...each, faults }] : [];
  });
  const layouts = findLayoutMismatches(comparer.finish(), typed, headers, declaredTypes);

  // Damage may show only after part of a member has been believed.
  const isSound = ({ symbol }: { symbol: PlacedSymbol }): boolean => !debug.isDamaged(symbol);
  const compared = typed.filter(isSound).map(({ match }) => match.declaration);
  return {
    compared: compared.filter(needsSymbol),
    prototypes: prototypes.filter(isSound),
    layouts: layouts.filter(isSound),
  };
}

function withTypes(match: Match, headers: HeaderSet, debug: DebugInfo): TypedMatch | undefined {
  const { declaration, symbols } = match;
  const { cpp, binding } = declaration;
  if (!isSatisfied(match) || binding !== undefined || (cpp ? cpp.doubt : !needsSymbol(declaration))) return undefined;
  // A strong definition overrides weak ones. A constructor has several symbols, of which some are only aliases.
  const strong = symbols.filter(({ symbol }) => isStrong(symbol));
  for (const symbol of strong.length > 0 ? strong : symbols) {
    const definition = debug.definitionOf(symbol);
    if (!definition) continue;
    const declared = declaredTypeOf(declaration, headers, 'complete');
    return declared && { match, symbol, declared, definition };
  }
  return undefined;
}
