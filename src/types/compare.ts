/** Compares a type from a header with one from a symbol. What either side does not know is never a difference. */
import { boundOf, isUnresolved, isVersioningNamespace, unqualified, withoutTypedefs } from './parts.js';
import type { Type, FunctionSignature, NamePart } from '../model/type.js';

/** `alike` is `unknown` with a hint: a name that could not be looked up is spelled as the symbol's class is. */
export type Verdict = 'same' | 'alike' | 'unknown' | 'different';

const RANKS: Record<Verdict, number> = { same: 0, alike: 1, unknown: 2, different: 3 };

export function worstOf(a: Verdict, b: Verdict): Verdict {
  return a === 'same' || (b !== 'same' && RANKS[b] > RANKS[a]) ? b : a;
}

export function compareTypes(declared: Type, defined: Type): Verdict {
  const core = unqualified(declared);
  const definedCore = unqualified(defined);
  const verdict = compareUnqualified(core, definedCore);
  if (qualifiersOf(declared) === qualifiersOf(defined)) return verdict;
  // A typedef that is not known may bring qualifiers of its own, or be a type that takes none.
  const mayHideQualifiers = core.kind === 'unknown' || definedCore.kind === 'unknown' || isUnresolved(core);
  return mayHideQualifiers && verdict === 'unknown' ? 'unknown' : 'different';
}

function qualifiersOf(written: Type): number {
  const type = withoutTypedefs(written);
  return type.kind === 'qualified' ? Number(type.isConst) + 2 * Number(type.isVolatile) : 0;
}

function compareUnqualified(declared: Type, defined: Type): Verdict {
  if (declared.kind === 'unknown' || defined.kind === 'unknown') return 'unknown';
  if (declared.kind === 'named' && isUnresolved(declared)) return compareUnresolved(declared.path, defined);
  switch (declared.kind) {
    case 'builtin':
      return sameIf(defined.kind === 'builtin' && defined.name === declared.name);
    case 'value':
      return defined.kind === 'value' ? compareConstants(declared.text, defined.text) : 'different';
    case 'named':
      return defined.kind === 'named' ? comparePaths(declared.path, defined.path) : 'different';
    case 'pointer':
    case 'reference':
      return defined.kind === declared.kind ? compareTypes(declared.to, defined.to) : 'different';
    case 'rvalue-reference':
      // `T &&` collapses if T is a typedef for a reference.
      if (defined.kind === 'reference' && compareTypes(declared.to, defined) === 'unknown') {
        return compareTypes(declared.to, defined.to) === 'unknown' ? 'unknown' : 'different';
      }
      return defined.kind === declared.kind ? compareTypes(declared.to, defined.to) : 'different';
    case 'member-pointer':
      if (defined.kind !== declared.kind) return 'different';
      return worstOf(compareTypes(declared.owner, defined.owner), compareTypes(declared.to, defined.to));
    case 'array':
      if (defined.kind !== declared.kind) return 'different';
      return worstOf(
        compareConstants(boundOf(declared), boundOf(defined)),
        compareTypes(declared.element, defined.element),
      );
    case 'function':
      return defined.kind === declared.kind ? compareFunctionTypes(declared.signature, defined.signature) : 'different';
    case 'typedef':
    case 'qualified':
      return compareTypes(declared, defined);
  }
}

function compareUnresolved(path: readonly NamePart[], defined: Type): Verdict {
  if (defined.kind !== 'named') return 'unknown';
  const written = withoutVersioning(path);
  const full = withoutVersioning(defined.path);
  // `struct stat *` in a namespace most likely means the global one.
  if (full.length === 1 && written.length > 1 && full[0]!.name === written.at(-1)!.name) return 'alike';
  const tail = full.slice(-written.length);
  if (tail.length < written.length || tail.some(({ name }, index) => name !== written[index]!.name)) return 'unknown';
  // The template's defaults are not known, so only the arguments that are written can be compared.
  const verdicts = written.map(({ templateArguments: given = [] }, index) => {
    const all = tail[index]!.templateArguments ?? [];
    return worstOf(compareLists(given, all.slice(0, given.length)), given.length < all.length ? 'alike' : 'same');
  });
  const verdict = verdicts.reduce(worstOf, full.length > written.length ? 'alike' : 'same');
  // In another namespace, it may be an alias that passes other arguments on.
  return verdict === 'different' && full.length > written.length ? 'unknown' : verdict;
}

export function comparePaths(declared: readonly NamePart[], defined: readonly NamePart[]): Verdict {
  const left = withoutVersioning(declared);
  const right = withoutVersioning(defined);
  let verdict = sameIf(left.length === right.length);
  for (let index = 0; index < left.length && verdict !== 'different'; index++) {
    verdict = worstOf(verdict, compareParts(left[index]!, right[index]!));
  }
  return verdict;
}

function compareParts(declared: NamePart, defined: NamePart): Verdict {
  if (declared.name !== defined.name) return 'different';
  if (declared.convertsTo && defined.convertsTo) return compareTypes(declared.convertsTo, defined.convertsTo);
  if (!declared.templateArguments && !defined.templateArguments) return 'same';
  return compareLists(declared.templateArguments ?? [], defined.templateArguments ?? []);
}

/** Parameters and qualifiers, which tell overloads apart. */
export function compareSignatures(declared: FunctionSignature, defined: FunctionSignature): Verdict {
  const isAlikeOutside =
    declared.isVariadic === defined.isVariadic &&
    declared.isConst === defined.isConst &&
    declared.isVolatile === defined.isVolatile &&
    declared.refQualifier === defined.refQualifier;
  if (!isAlikeOutside) return 'different';
  // `f(VOID)`, where that typedef is not known.
  const only = defined.parameters.length === 0 && declared.parameters.length === 1 && declared.parameters[0];
  if (only && isUnresolved(only)) {
    return only.kind === 'named' && /void/i.test(only.path.at(-1)!.name) ? 'unknown' : 'different';
  }
  return compareLists(declared.parameters, defined.parameters);
}

function compareFunctionTypes(declared: FunctionSignature, defined: FunctionSignature): Verdict {
  return worstOf(compareSignatures(declared, defined), compareReturnTypes(declared.returns, defined.returns));
}

export function compareReturnTypes(declared: Type | undefined, defined: Type | undefined): Verdict {
  return declared && defined ? compareTypes(unqualified(declared), unqualified(defined)) : 'same';
}

function compareLists(declared: readonly Type[], defined: readonly Type[]): Verdict {
  if (declared.length !== defined.length) return 'different';
  let verdict: Verdict = 'same';
  for (let index = 0; index < declared.length && verdict !== 'different'; index++) {
    verdict = worstOf(verdict, compareTypes(declared[index]!, defined[index]!));
  }
  return verdict;
}

/** An unsigned parameter may hold what was written as a negative number, so only others can differ. */
function compareConstants(declared: string | undefined, defined: string | undefined): Verdict {
  if (declared === defined) return 'same';
  return /^\d+$/.test(declared ?? '') && /^\d+$/.test(defined ?? '') ? 'different' : 'unknown';
}

export function withoutVersioning(path: readonly NamePart[]): readonly NamePart[] {
  return path[0]?.name === 'std' ? path.filter(({ name }) => !isVersioningNamespace(name)) : path;
}

function sameIf(isSame: boolean): Verdict {
  return isSame ? 'same' : 'different';
}
