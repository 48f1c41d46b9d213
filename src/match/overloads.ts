/** Finds the C++ declarations of one qualified name their definitions, among the symbols of that name. */
import { groupBy, lazy, unique } from '../model/collections.js';
import type { CppDeclaration, Declaration } from '../model/declaration.js';
import { compareEntity, type Entity, parameterKey } from '../symbols/compare-entity.js';
import { type DecodedSymbol, isEntity } from '../symbols/decoded-symbols.js';
import { isCompilersCopy } from '../symbols/special-members.js';
import type { Likeness } from '../types/compare.js';
import { overloadKey } from '../types/familiar.js';
import { isFullyKnown, typesInPath } from '../types/parts.js';
import { maximumMatching, nearestPairs } from './pair-overloads.js';
import { spellingDistance } from './resemblance.js';

/** With no more overloads than this, comparing each with each is quicker than spelling them out as keys. */
const FEW = 4;
/** Past this many, only those that could be alike by their keys are compared. */
const MANY = 50;

export interface OverloadMatch {
  /** A declaration has several definitions where a library has one for each string ABI. */
  paired: Map<CppDeclaration, DecodedSymbol[]>;
  /** The declarations that need a symbol and have none, each with the fullest reading of it. */
  unpaired: Map<CppDeclaration, CppDeclaration>;
  /** Those of the unpaired that might own a symbol which went to another overload. */
  outnumbered?: Set<CppDeclaration>;
  /** The definitions that someone wrote and no declaration claims, if any declaration is unpaired. */
  strays?: DecodedSymbol[];
}

interface Attempt extends OverloadMatch {
  /** Those paired with a symbol of the same types. */
  certain: OverloadMatch['paired'];
  /** Some pair rests on nothing but the lack of a known difference. */
  isGuess?: boolean;
}

export function hasCppLinkage(declaration: Declaration): declaration is CppDeclaration {
  return declaration.cpp !== undefined;
}

/** `reread` gives a declaration as it reads with other libraries' types, and is called only if that could matter. */
export function matchOverloads(
  declarations: readonly CppDeclaration[],
  definitions: readonly DecodedSymbol[],
  reread: (declaration: Declaration) => Declaration,
): OverloadMatch {
  const entities = definitions.filter(isEntity);
  const first = attempt(declarations, entities, (declaration) => declaration);
  if (!needsRereading(first, declarations)) return first;
  const readings = new Map(declarations.map((each) => [each, first.certain.has(each) ? each : reread(each)]));
  return attempt(declarations, entities, (declaration) => {
    const reading = readings.get(declaration)!;
    return hasCppLinkage(reading) ? reading : declaration;
  });
}

function needsRereading({ unpaired, strays, isGuess }: Attempt, declarations: readonly CppDeclaration[]): boolean {
  if (isGuess || strays?.length) return isGuess || unpaired.size > 0;
  // Two of the declarations may be one, spelled with different typedefs.
  const freeFunctions = unpaired.size > 0 ? declarations.filter(({ cpp }) => !cpp.access) : [];
  return freeFunctions.length > 1 && freeFunctions.some(({ cpp }) => hasUnknownType(cpp));
}

function attempt(
  declarations: readonly CppDeclaration[],
  definitions: readonly DecodedSymbol[],
  readingOf: (declaration: CppDeclaration) => CppDeclaration,
): Attempt {
  const certain = pairExactly(declarations, definitions, readingOf);
  const open = declarations.filter((each) => !certain.has(each));
  const needSymbols = open.filter((each) => readingOf(each).form === 'declared');
  if (open.length === 0 || definitions.length === 0)
    return { paired: certain, certain, unpaired: new Map(needSymbols.map((each) => [each, readingOf(each)])) };

  const claimed = new Set([...certain.values()].flat());
  const unclaimed = definitions.filter((definition) => !claimed.has(definition));
  const compare = (declaration: CppDeclaration, definition: DecodedSymbol): Likeness =>
    compareLoosely(readingOf(declaration), definition);
  const findCandidates = candidateFinder(unclaimed);
  const candidatesOf = (declaration: CppDeclaration): readonly DecodedSymbol[] =>
    findCandidates(readingOf(declaration));
  const hopeful = needSymbols.filter(
    (each) => each.cpp.signature && candidatesOf(each).some((other) => compare(each, other) !== 'different'),
  );
  const guesses = nearestPairs(hopeful, unclaimed, keyOf, (declaration, definition) =>
    compare(declaration, definition) === 'different'
      ? undefined
      : spellingDistance(readingOf(declaration).cpp.signature!, definition.decoded.signature!),
  );
  // Those that need a symbol go first, so that an inline overload never takes theirs.
  const pairs = maximumMatching(unique([...guesses.keys(), ...needSymbols, ...open]), candidatesOf, compare);

  const taken = new Set(pairs.values());
  return {
    paired: new Map([
      ...certain,
      ...Array.from(pairs, ([each, other]) => [each, [other]] as [CppDeclaration, DecodedSymbol[]]),
    ]),
    certain,
    unpaired: new Map(needSymbols.filter((each) => !pairs.has(each)).map((each) => [each, readingOf(each)])),
    outnumbered: new Set(hopeful.filter((each) => !pairs.has(each))),
    strays: unclaimed.filter((each) => !taken.has(each) && !isCompilersCopy(each) && !each.decoded.isInstantiation),
    isGuess: needSymbols.some((each) => pairs.has(each) && compare(each, pairs.get(each)!) === 'unknown'),
  };
}

function pairExactly(
  declarations: readonly CppDeclaration[],
  definitions: readonly DecodedSymbol[],
  readingOf: (declaration: CppDeclaration) => CppDeclaration,
): OverloadMatch['paired'] {
  const pairs: OverloadMatch['paired'] = new Map();
  const byKey = definitions.length > FEW ? groupBy(definitions, ({ decoded }) => overloadKey(decoded)) : undefined;
  for (const declaration of declarations) {
    const reading = readingOf(declaration);
    const candidates = byKey && !reading.cpp.isSpecialization ? byKey.get(overloadKey(reading.cpp)) : definitions;
    const same = candidates?.filter(({ decoded }) => compareEntity(reading, decoded) === 'same');
    if (same?.length) pairs.set(declaration, same);
  }
  return pairs;
}

function compareLoosely(declaration: CppDeclaration, definition: DecodedSymbol): Likeness {
  if (definition.decoded.isInstantiation && !declaration.cpp.isSpecialization) return 'different';
  const likeness = compareEntity(declaration, definition.decoded);
  // The copy of an inline function is too poor a guess for a declaration that needs a symbol.
  const { isInline, isExternTemplate } = declaration.cpp;
  const isPoorGuess = declaration.form === 'declared' && !isInline && !isExternTemplate && isCompilersCopy(definition);
  return likeness === 'unknown' && isPoorGuess ? 'different' : likeness;
}

/** The symbols that a declaration need be compared with. Known types can only be alike if their keys are equal. */
export function candidateFinder(
  definitions: readonly DecodedSymbol[],
): (declaration: CppDeclaration) => readonly DecodedSymbol[] {
  if (definitions.length <= MANY) return () => definitions;
  const byKey = groupBy(definitions, keyOf);
  const vague = lazy(() => definitions.filter(({ decoded }) => hasUnknownType(decoded)));
  return (declaration) => {
    const alike = byKey.get(keyOf(declaration)) ?? [];
    if (!hasUnknownType(declaration.cpp)) return unique([...alike, ...vague()]);
    return alike.some(({ decoded }) => compareEntity(declaration, decoded) !== 'different') ? alike : definitions;
  };
}

export function keyOf(overload: CppDeclaration | DecodedSymbol): string {
  return parameterKey('cpp' in overload ? overload.cpp : overload.decoded);
}

function hasUnknownType({ path, signature }: Entity): boolean {
  return !(signature?.parameters ?? []).every(isFullyKnown) || !typesInPath(path).every(isFullyKnown);
}
