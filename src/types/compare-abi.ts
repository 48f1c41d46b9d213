/** The mode of `compare` that asks how compiled code passes and stores a value, whatever its type is called. */
import type { Language } from '../model/declaration.js';
import type { Target } from '../model/target.js';
import type { Type } from '../model/type.js';
import {
  ALIKE,
  compareParts,
  compareResults,
  type Comparison,
  compareTypes,
  DIFFERENT,
  isCallbackName,
  type Mode,
  SAME,
  UNKNOWN,
  within,
} from './compare.js';
import { definitionOf, integerBitsOf } from './layout/extent.js';
import { longDoubleOf } from './layout/scalars.js';
import { boundOf, someType, unqualified } from './parts.js';

const SIGNIFICAND_BITS = new Map(
  Object.entries({ float: 24, _Float32: 24, double: 53, _Float64: 53, _Float32x: 53, _Float128: 113, __float128: 113 }),
);

export interface AbiOptions {
  target: Target;
  /** In C++ a name identifies a class. In C it is a tag, or a typedef that could not be resolved. */
  language: Language;
  /** Whether two named types are one type under two names. */
  isRenamed?(left: Type, right: Type): boolean;
  /** Settles the pairs for which it takes the types' definitions into account. `TypeComparer` supplies it. */
  byDefinition?(left: Type, right: Type, mode: Mode): Comparison | undefined;
}

export function byAbi({ target, language, isRenamed, byDefinition }: AbiOptions): Mode {
  const isRecord = (type: Type): boolean =>
    type.kind === 'named' &&
    (type.tag ?? (language === 'c' ? definitionOf(type)?.kind : undefined) ?? 'enum') !== 'enum';
  const isOpaque = (type: Type): boolean =>
    language === 'c' && type.kind === 'named' && !type.tag && !definitionOf(type);
  /** A typedef may stand for any type of value that is not made from itself. */
  const mayStandFor = (name: Type, other: Type): boolean =>
    isOpaque(name) &&
    !isVoid(other) &&
    !someType(other, (part) => isOpaque(part) && compareTypes(part, name) === 'same');

  function mode(writtenLeft: Type, writtenRight: Type): Comparison {
    const [left, right] = [unqualified(writtenLeft), unqualified(writtenRight)];
    if (isCallbackName(left, writtenRight)) return SAME;
    const lists = [writtenLeft, writtenRight].filter(isArgumentList).length;
    if (lists > 0 && [left, right].every(mayBeArgumentList)) return lists === 2 ? SAME : ALIKE;
    const settled = byDefinition?.(writtenLeft, writtenRight, mode);
    if (settled) return settled;
    const found = compareShapes(left, right);
    if (found.likeness === 'same') return isAtomic(writtenLeft) === isAtomic(writtenRight) ? SAME : UNKNOWN;
    if (left.kind === 'named' && right.kind === 'named' && isRenamed?.(left, right)) return SAME;
    const [leftBits, rightBits] = [integerBitsOf(left, target), integerBitsOf(right, target)];
    if (leftBits && rightBits) return leftBits === rightBits ? ALIKE : DIFFERENT;
    const format = floatingFormatOf(left, target);
    if (format !== undefined && format === floatingFormatOf(right, target)) return ALIKE;
    const needsDefinition = mayStandFor(left, right) || mayStandFor(right, left) || [left, right].every(isRecord);
    return needsDefinition ? UNKNOWN : found;
  }

  function compareShapes(left: Type, right: Type): Comparison {
    if (left.kind === 'array' && right.kind === 'array' && !(boundOf(left) && boundOf(right))) {
      return within('element', mode(left.element, right.element));
    }
    if (left.kind === 'function' && right.kind === 'function') {
      const isOpen = left.signature.isUnprototyped || right.signature.isUnprototyped;
      if (isOpen) return compareResults(left.signature.returns, right.signature.returns, mode);
    }
    const found = compareParts(left, right, mode);
    if (found.likeness === 'same' || left.kind !== 'pointer' || right.kind !== 'pointer') return found;
    // C passes such pointers as handles, which most callers never look behind.
    const isHandle = [left.to, right.to].map(unqualified).some((type) => isVoid(type) || isRecord(type));
    return isHandle ? within('target', ALIKE) : found;
  }

  return mode;
}

export function isVoid(type: Type): boolean {
  const bare = unqualified(type);
  return bare.kind === 'builtin' && bare.name === 'void';
}

/** `va_list`, which headers have as a built-in type, and debug information as what the target makes of it. */
function isArgumentList(type: Type): boolean {
  if ((type.kind === 'builtin' || type.kind === 'typedef') && /^(__builtin_|__gnuc_)?va_list$/.test(type.name))
    return true;
  return 'type' in type && isArgumentList(type.type);
}

function mayBeArgumentList(type: Type): boolean {
  return type.kind !== 'builtin' || isArgumentList(type);
}

/** The bits of a floating-point type's significand, which tell its format. */
function floatingFormatOf(type: Type, target: Target): number | undefined {
  if (type.kind !== 'builtin') return undefined;
  const isLongDouble = type.name === 'long double' || type.name === '_Float64x';
  return isLongDouble ? longDoubleOf(target)[1] : SIGNIFICAND_BITS.get(type.name);
}

function isAtomic(type: Type): boolean {
  if (type.kind === 'typedef') return isAtomic(type.type);
  return type.kind === 'qualified' && (type.isAtomic || isAtomic(type.type));
}
