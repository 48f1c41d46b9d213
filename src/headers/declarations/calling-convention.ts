import type { Target } from '../../model/target.js';
import type { FunctionSignature, Type } from '../../model/type.js';
import { unqualified } from '../../types/parts.js';

/** The `N` of a Windows decoration's `@N`. It is unknown if a parameter is a class or another library's typedef. */
export function argumentBytesOf({ parameters }: FunctionSignature, target: Target): number | undefined {
  const sizes = parameters.map((parameter) => stackBytesOf(unqualified(parameter), target.bits / 8));
  return sizes.every((size) => size !== undefined) ? sizes.reduce((sum, size) => sum + size, 0) : undefined;
}

function stackBytesOf(type: Type, slot: number): number | undefined {
  if (type.kind === 'pointer' || type.kind === 'reference' || type.kind === 'rvalue-reference') return slot;
  if (type.kind === 'named' && type.tag === 'enum') return slot;
  if (type.kind !== 'builtin' || /long double|128|^_[^B]/.test(type.name)) return undefined;
  return /double|long long/.test(type.name) ? 8 : slot;
}
