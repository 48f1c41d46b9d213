/** The one comparison of types. What either side does not know is never a difference. */
import type { FunctionSignature, NamePart, Type } from '../model/type.js';
import { boundOf, decay, isUnresolved, isVersioningNamespace, unqualified, withoutTypedefs } from './parts.js';

/** `alike` is `unknown` with evidence for `same`: the two are spelled alike, or are passed alike. */
export type Likeness = 'same' | 'alike' | 'unknown' | 'different';

export type PathStep = 'result' | 'target' | 'element' | 'class' | `${'parameter' | 'template argument'} ${number}`;

export interface Comparison {
  readonly likeness: Likeness;
  /** Leads from the outermost type to the first of the parts that are least alike. */
  readonly path: readonly PathStep[];
}

/** What counts as a difference. A mode settles the pairs that it knows about, and gives the rest to `compareParts`. */
export type Mode = (left: Type, right: Type) => Comparison;

const RANKS: Record<Likeness, number> = { same: 0, alike: 1, unknown: 2, different: 3 };

export const SAME: Comparison = { likeness: 'same', path: [] };
export const ALIKE: Comparison = { likeness: 'alike', path: [] };
export const UNKNOWN: Comparison = { likeness: 'unknown', path: [] };
export const DIFFERENT: Comparison = { likeness: 'different', path: [] };

export function compare(left: Type, right: Type, mode: Mode = byIdentity): Comparison {
  return mode(left, right);
}

/** Compares two types that have no qualifiers or typedefs around them, part by part. */
export function compareParts(left: Type, right: Type, mode: Mode): Comparison {
  if (left.kind === 'unknown' || right.kind === 'unknown') return UNKNOWN;
  if (left.kind === 'builtin' && right.kind === 'builtin') return left.name === right.name ? SAME : DIFFERENT;
  if (left.kind === 'value' && right.kind === 'value') return compareConstants(left.text, right.text);
  if (left.kind === 'named' && right.kind === 'named') {
    return left.tag && right.tag && left.tag !== right.tag ? DIFFERENT : compareNames(left.path, right.path, mode);
  }
  if (left.kind === 'member-pointer' && right.kind === 'member-pointer') {
    return worse(within('class', mode(left.owner, right.owner)), within('target', mode(left.to, right.to)));
  }
  if ('to' in left && left.kind === right.kind) return within('target', mode(left.to, right.to));
  if (left.kind === 'array' && right.kind === 'array') {
    return worse(compareConstants(boundOf(left), boundOf(right)), within('element', mode(left.element, right.element)));
  }
  if (left.kind === 'function' && right.kind === 'function') {
    const results = compareResults(left.signature.returns, right.signature.returns, mode);
    return worse(compareParameters(left.signature, right.signature, mode), results);
  }
  return DIFFERENT;
}

/** Whether a declared type is the one in a symbol, as name mangling sees it. Only the first may be unresolved. */
function byIdentity(declared: Type, defined: Type): Comparison {
  const core = unqualified(declared);
  const definedCore = unqualified(defined);
  const found = isCallbackName(core, defined) ? SAME : compareUnqualified(core, definedCore);
  if (qualifiersOf(declared) === qualifiersOf(defined)) return found;
  // A typedef that is not known may bring qualifiers of its own, or be a type that takes none.
  const mayHideQualifiers = core.kind === 'unknown' || definedCore.kind === 'unknown' || isUnresolved(core);
  return mayHideQualifiers && found.likeness === 'unknown' ? UNKNOWN : DIFFERENT;
}

/** Whether the first is the bare name of the second's typedef for a callback, as some snapshots have it. */
export function isCallbackName(name: Type, type: Type): boolean {
  if (name.kind !== 'named' || !name.isUnresolved) return false;
  const bare = unqualified(type);
  if (unqualified(bare.kind === 'pointer' ? bare.to : bare).kind !== 'function') return false;
  for (
    let part: Type | undefined = type;
    part;
    part = 'type' in part ? part.type : 'to' in part ? part.to : undefined
  ) {
    if (part.kind === 'typedef' && part.name === name.path[0]!.name) return true;
  }
  return false;
}

function qualifiersOf(written: Type): number {
  const type = withoutTypedefs(written);
  return type.kind === 'qualified' ? Number(type.isConst) + 2 * Number(type.isVolatile) + (type.isAtomic ? 4 : 0) : 0;
}

function compareUnqualified(declared: Type, defined: Type): Comparison {
  if (declared.kind === 'named' && declared.isUnresolved) {
    return defined.kind === 'named' ? compareUnresolved(declared.path, defined.path) : UNKNOWN;
  }
  // Where the symbol has a constant, what was read as a function type is a call: `Codec<kind<T>()>`.
  if (declared.kind === 'function' && defined.kind === 'value') return UNKNOWN;
  // `T &&` collapses to `&` if T is a typedef for a reference.
  if (declared.kind === 'rvalue-reference' && defined.kind === 'reference') {
    const mayCollapse = [defined, defined.to].every((type) => compareTypes(declared.to, type) === 'unknown');
    return mayCollapse ? UNKNOWN : DIFFERENT;
  }
  return compareParts(declared, defined, byIdentity);
}

function compareUnresolved(declared: readonly NamePart[], defined: readonly NamePart[]): Comparison {
  const written = withoutVersioning(declared);
  const full = withoutVersioning(defined);
  // `struct stat *` in a namespace most likely means the global one.
  if (full.length === 1 && written.length > 1 && full[0]!.name === written.at(-1)!.name) return ALIKE;
  const tail = full.slice(-written.length);
  if (tail.length < written.length || tail.some(({ name }, index) => name !== written[index]!.name)) return UNKNOWN;
  // The template's defaults are not known, so only the arguments that are written can be compared.
  const parts = written.map(({ templateArguments: given = [] }, index) => {
    const all = tail[index]!.templateArguments ?? [];
    const found = compareLists(given, all.slice(0, given.length), 'template argument', byIdentity);
    return given.length < all.length ? worse(found, ALIKE) : found;
  });
  const found = parts.reduce(worse);
  if (full.length === written.length) return found;
  // In another namespace, it may be an alias that passes other arguments on.
  return found.likeness === 'different' ? UNKNOWN : worse(found, ALIKE);
}

function compareNames(leftPath: readonly NamePart[], rightPath: readonly NamePart[], mode: Mode): Comparison {
  const left = withoutVersioning(leftPath);
  const right = withoutVersioning(rightPath);
  if (left.length !== right.length || left.some(({ name }, index) => name !== right[index]!.name)) return DIFFERENT;
  return left.reduce((found, part, index) => worse(found, compareArguments(part, right[index]!, mode)), SAME);
}

function compareArguments(left: NamePart, right: NamePart, mode: Mode): Comparison {
  if (left.convertsTo && right.convertsTo) return within('result', mode(left.convertsTo, right.convertsTo));
  return compareLists(left.templateArguments ?? [], right.templateArguments ?? [], 'template argument', mode);
}

function compareParameters(left: FunctionSignature, right: FunctionSignature, mode: Mode): Comparison {
  if (Boolean(left.isUnprototyped) !== Boolean(right.isUnprototyped)) return UNKNOWN;
  const qualities = ['isVariadic', 'isConst', 'isVolatile', 'refQualifier'] as const;
  if (qualities.some((quality) => left[quality] !== right[quality])) return DIFFERENT;
  // `f(VOID)`, where that typedef is not known.
  const only = right.parameters.length === 0 && left.parameters.length === 1 ? left.parameters[0] : undefined;
  if (only?.kind === 'named' && only.isUnresolved && /void/i.test(only.path.at(-1)!.name)) return UNKNOWN;
  return compareLists(left.parameters, right.parameters, 'parameter', mode);
}

/** Most mangled names leave the result out. */
export function compareResults(left: Type | undefined, right: Type | undefined, mode: Mode): Comparison {
  return left && right ? within('result', mode(decay(left), decay(right))) : SAME;
}

function compareLists(left: Type[], right: Type[], item: 'parameter' | 'template argument', mode: Mode): Comparison {
  if (left.length !== right.length) return DIFFERENT;
  return left.reduce(
    (found, type, index) => worse(found, within(`${item} ${index + 1}`, mode(type, right[index]!))),
    SAME,
  );
}

/** An unsigned parameter may hold what was written as a negative number, so only plain numbers can differ. */
function compareConstants(left = '', right = ''): Comparison {
  if (left === right) return SAME;
  return [left, right].every((text) => /^\d+$/.test(text)) ? DIFFERENT : UNKNOWN;
}

export function within(step: PathStep, found: Comparison): Comparison {
  return found.likeness === 'same' ? found : { likeness: found.likeness, path: [step, ...found.path] };
}

function worse(first: Comparison, second: Comparison): Comparison {
  return worstOf(first.likeness, second.likeness) === first.likeness ? first : second;
}

export function worstOf(first: Likeness, second: Likeness): Likeness {
  return RANKS[second] > RANKS[first] ? second : first;
}

export function withoutVersioning(path: readonly NamePart[]): readonly NamePart[] {
  return path[0]?.name === 'std' ? path.filter(({ name }) => !isVersioningNamespace(name)) : path;
}

// A declaration against a symbol, where only the answer matters.

export function compareTypes(declared: Type, defined: Type): Likeness {
  return compare(declared, defined).likeness;
}

export function comparePaths(declared: readonly NamePart[], defined: readonly NamePart[]): Likeness {
  return compareNames(declared, defined, byIdentity).likeness;
}

/** Parameters and qualifiers, which tell overloads apart. */
export function compareSignatures(declared: FunctionSignature, defined: FunctionSignature): Likeness {
  return compareParameters(declared, defined, byIdentity).likeness;
}

export function compareReturnTypes(declared: Type | undefined, defined: Type | undefined): Likeness {
  return compareResults(declared, defined, byIdentity).likeness;
}
