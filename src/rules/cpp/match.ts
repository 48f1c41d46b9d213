/** Finds each C++ declaration its definition among the symbols of the same name. */
import { groupBy, unique } from '../../model/collections.js';
import { isFullyKnown, type CppInterface } from '../../model/cpp-interface.js';
import { spellPath, spellType, unqualified } from '../../types/spell.js';
import type { DecodedName } from '../../model/type.js';
import type { Declaration } from '../../model/declaration.js';
import { isDynamic } from '../../model/library.js';
import { compareEntity, type CppDeclaration } from '../../match/compare-entity.js';
import type { Verdict } from '../../types/compare.js';
import { overloadKey } from '../../types/familiar.js';
import { nearestPairs, pairOverloads } from '../../match/pair-overloads.js';
import { spellingDistance } from '../../match/resemblance.js';
import { isEntity, type Definition } from '../../symbols/symbol-table.js';

/** With no more overloads than this, comparing each with each is quicker than spelling them out as keys. */
const FEW = 4;
const NOTHING_BROKEN: FamilyMatch['broken'] = new Map();
const NONE: readonly never[] = [];

export interface FamilyMatch {
  /** Several definitions where a library has one for each string ABI. */
  kept: Map<CppDeclaration, Definition[]>;
  /** Declarations that need a symbol and have none, each with the fullest reading of it. */
  broken: ReadonlyMap<CppDeclaration, CppDeclaration>;
  /** Those of the broken that might be the owners of a symbol that went to another overload. */
  outnumbered: readonly CppDeclaration[];
  /** Written by hand and claimed by no declaration, if any is broken. */
  strays: readonly Definition[];
}

export function hasCppLinkage(declaration: Declaration): declaration is CppDeclaration {
  return declaration.cpp !== undefined;
}

/** `declarations` and `definitions` all have one qualified name. */
export function matchFamily(
  declarations: readonly CppDeclaration[],
  definitions: readonly Definition[],
  reread: CppInterface['reread'],
): FamilyMatch {
  const entities = definitions.filter(isEntity);
  const first = match(declarations, entities, (declaration) => declaration);
  if (!needsRereading(first, declarations)) return first;
  return match(declarations, entities, (declaration) => {
    if (first.certain.has(declaration)) return declaration;
    const reading = reread(declaration);
    return hasCppLinkage(reading) ? reading : declaration;
  });
}

/** Whether the types in other libraries' headers could change the outcome. */
function needsRereading({ broken, strays, isGuess }: Attempt, declarations: readonly CppDeclaration[]): boolean {
  if (isGuess || broken.size === 0) return isGuess;
  if (strays.length > 0) return true;
  // Two of the declarations may be one, spelled with different typedefs.
  const isVague = ({ cpp }: CppDeclaration): boolean => !(cpp.signature?.parameters ?? []).every(isFullyKnown);
  const freeFunctions = declarations.filter(({ cpp }) => !cpp.access);
  return freeFunctions.length > 1 && freeFunctions.some(isVague);
}

interface Attempt extends FamilyMatch {
  certain: FamilyMatch['kept'];
  /** Some pair rests on nothing but the lack of a known difference. */
  isGuess: boolean;
}

function match(
  declarations: readonly CppDeclaration[],
  definitions: readonly Definition[],
  readingOf: (declaration: CppDeclaration) => CppDeclaration,
): Attempt {
  const kept = new Map<CppDeclaration, Definition[]>();
  const byKey = definitions.length > FEW ? groupBy(definitions, ({ decoded }) => overloadKey(decoded)) : undefined;
  for (const declaration of declarations) {
    const reading = readingOf(declaration);
    const candidates = byKey && !reading.cpp.isSpecialization ? byKey.get(overloadKey(reading.cpp)) : definitions;
    const same = candidates?.filter(({ decoded }) => compareEntity(reading, decoded) === 'same');
    if (same?.length) kept.set(declaration, same);
  }

  const isSettled = (each: CppDeclaration): boolean =>
    kept.has(each) || (definitions.length === 0 && readingOf(each).form !== 'declared');
  if (declarations.every(isSettled))
    return { kept, certain: kept, broken: NOTHING_BROKEN, outnumbered: NONE, strays: NONE, isGuess: false };

  const certain = new Map(kept);
  const claimed = new Set([...kept.values()].flat());
  const unclaimed = definitions.filter((definition) => !claimed.has(definition));
  const open = declarations.filter((declaration) => !kept.has(declaration));
  const verdictOf = (declaration: CppDeclaration, definition: Definition): Verdict => {
    const reading = readingOf(declaration);
    if (definition.decoded.isInstantiation && !reading.cpp.isSpecialization) return 'different';
    const verdict = compareEntity(reading, definition.decoded);
    // The copy of an inline function is too poor a guess for a promise.
    return verdict === 'unknown' && reading.form === 'declared' && isCompilersCopy(definition) ? 'different' : verdict;
  };
  // Promises go first, so that an inline overload never takes the symbol that one of them needs.
  const [promises, others] = [true, false].map((isPromise) =>
    open.filter((declaration) => (readingOf(declaration).form === 'declared') === isPromise),
  ) as [CppDeclaration[], CppDeclaration[]];
  const guesses = promises.flatMap((declaration) => {
    const { signature } = readingOf(declaration).cpp;
    return unclaimed.flatMap((definition) => {
      const defined = definition.decoded.signature;
      if (!signature || !defined || verdictOf(declaration, definition) === 'different') return [];
      return { declaration, definition, distance: spellingDistance(signature, defined) };
    });
  });
  const likeliestFirst = unique([
    ...nearestPairs(guesses).map(({ declaration }) => declaration),
    ...promises,
    ...others,
  ]);
  const pairs = pairOverloads(likeliestFirst, unclaimed, verdictOf);
  for (const [declaration, definition] of pairs) kept.set(declaration, [definition]);

  const paired = new Set(pairs.values());
  return {
    kept,
    certain,
    broken: new Map(promises.filter((each) => !pairs.has(each)).map((each) => [each, readingOf(each)])),
    outnumbered: guesses.map(({ declaration }) => declaration).filter((each) => !pairs.has(each)),
    strays: unclaimed.filter((each) => !paired.has(each) && !isCompilersCopy(each) && !each.decoded.isInstantiation),
    isGuess: promises.some((each) => pairs.has(each) && verdictOf(each, pairs.get(each)!) === 'unknown'),
  };
}

/** An inline function's copy, or a member that the compiler may write by itself and a DLL then exports. */
export function isCompilersCopy({ decoded, symbols }: Definition): boolean {
  const { symbol, library } = symbols[0]!;
  if (symbol.isMergeable || symbol.binding === 'weak' || symbol.binding === 'unique') return true;
  return library.target.format === 'coff' && isDynamic(library) && isCopyOrMove(decoded);
}

/** A copy or move constructor or assignment. */
export function isCopyOrMove({ path, signature }: Pick<DecodedName, 'path' | 'signature'>): boolean {
  const [parameter, second] = signature?.parameters ?? [];
  const name = path.at(-1)!.name;
  if (!parameter || second || (name !== 'operator=' && name !== path.at(-2)?.name)) return false;
  const source = unqualified('to' in parameter && parameter.kind !== 'pointer' ? parameter.to : parameter);
  return spellType(source) === spellPath(path.slice(0, -1));
}
