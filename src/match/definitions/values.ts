/** Whether one value is passed or stored as its declaration says, where `compare` finds the types different. */
import type { Target } from '../../model/target.js';
import type { Type } from '../../model/type.js';
import { recordOf, sizeOf } from '../../types/changes/members.js';
import { wordsOf } from '../../types/changes/name-words.js';
import { isVoid } from '../../types/compare-abi.js';
import type { Mode } from '../../types/compare.js';
import { integerBitsOf } from '../../types/layout/extent.js';
import { elementOf, referenceAsPointer, unqualified } from '../../types/parts.js';

export type Agreement = 'agrees' | 'doubtful' | 'differs';

export interface ValueContext {
  target: Target;
  mode: Mode;
}

const MOST_WRAPPERS = 8;
const STORAGE_WORD = /^(opaque|private|priv|internal|storage|blob|impl|align|alignment)$/;

/** Whether a field's name says that it only keeps room for what the library puts there. */
export function isStorageName(name: string): boolean {
  return wordsOf(name).some((word) => STORAGE_WORD.test(word));
}

/** `unwraps`: a struct of one member travels as that member does. */
export function agreementOf(declared: Type, defined: Type, context: ValueContext, unwraps = true): Agreement {
  if (context.mode(referenceAsPointer(declared), referenceAsPointer(defined)).likeness !== 'different') return 'agrees';
  const [left, right] = [declared, defined].map((type) =>
    referenceAsPointer(unwraps ? unwrapped(type, context.target) : type),
  );
  const [before, after] = [unqualified(left!), unqualified(right!)];
  if (context.mode(before, after).likeness !== 'different') return 'agrees';
  if (before.kind === 'pointer' && after.kind === 'pointer') return agreementOfTargets(before.to, after.to, context);

  const { target } = context;
  if (isVoid(before) || isVoid(after)) return 'differs';
  const [size, otherSize] = [sizeOf(before, target), sizeOf(after, target)];
  if (size === undefined || otherSize === undefined) return 'agrees';
  if (size !== otherSize) return 'differs';
  const integers = [before, after].filter((type) => integerBitsOf(type, target) !== undefined);
  // A flag and a byte agree while only 0 and 1 are passed.
  if (integers.length === 2) return 'doubtful';
  const pointer = [before, after].find((type) => type.kind === 'pointer');
  if (integers.length === 0 || pointer?.kind !== 'pointer') return 'differs';
  // A handle may be an integer on one side.
  return isVoid(pointer.to) ? 'agrees' : unqualified(pointer.to).kind === 'named' ? 'doubtful' : 'differs';
}

function agreementOfTargets(declared: Type, defined: Type, context: ValueContext): Agreement {
  const sides = [declared, defined].map(unqualified);
  if (sides.some(isGenericFunction) || isStorage(sides[0]!)) return 'agrees';
  // A pointer to an array is also one to its first element.
  const [left, right] = sides.map((type) => (sides.every(({ kind }) => kind === 'array') ? type : elementOf(type)));
  if (context.mode(left!, right!).likeness !== 'different') return 'agrees';
  if (left!.kind === 'pointer' && right!.kind === 'pointer') return agreementOfTargets(left!.to, right!.to, context);
  // Any object may be read as bytes, but a string is no array of strings.
  return isByte(left!) !== isByte(right!) && !sides.some(({ kind }) => kind === 'pointer') ? 'doubtful' : 'differs';
}

export function isByte(type: Type): boolean {
  return type.kind === 'builtin' && /^((un)?signed )?char$/.test(type.name);
}

/** `void (*)(void)` is what C has for a pointer to any function. */
function isGenericFunction(type: Type): boolean {
  const { parameters, returns } = type.kind === 'function' ? type.signature : { parameters: undefined, returns: type };
  return parameters?.length === 0 && returns !== undefined && isVoid(returns);
}

function isStorage(type: Type): boolean {
  const fields = recordOf(type)?.fields ?? [];
  return fields.length > 0 && fields.every(({ name }) => isStorageName(name));
}

/** The one member of a struct, or the first of a union of pointers, as GCC's transparent unions are. */
function unwrapped(type: Type, target: Target, depth = 0): Type {
  const record = recordOf(type);
  const first = record?.fields[0];
  if (!first || depth > MOST_WRAPPERS || record.isTrivialForCalls === false) return type;
  const isTransparent =
    record.kind === 'union' && record.fields.every((each) => unqualified(each.type).kind === 'pointer');
  const isWhole = (record.fields.length === 1 || isTransparent) && sizeOf(first.type, target) === record.size;
  return isWhole ? unwrapped(first.type, target, depth + 1) : type;
}
