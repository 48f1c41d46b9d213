import type { Type, FunctionSignature } from '../../../model/type.js';
import type { Declaration } from '../../../model/declaration.js';
import type { Target } from '../../../model/target.js';

/** Keeps a calling convention only where compilers heed it, and counts the bytes that its decoration holds. */
export function settleConvention(
  declaration: Declaration,
  signature: FunctionSignature | undefined,
  target: Target,
): void {
  const { callingConvention } = declaration;
  if (!callingConvention) return;
  const isHeeded = target.arch === 'i386' || (target.arch === 'x86_64' && callingConvention === 'vectorcall');
  if (!isHeeded || !signature || signature.isVariadic) {
    delete declaration.callingConvention;
    return;
  }
  const sizes = signature.parameters.map((parameter) => stackBytesOf(parameter, target.bits / 8));
  if (sizes.every((size) => size !== undefined)) declaration.argumentBytes = sizes.reduce((sum, size) => sum + size, 0);
}

function stackBytesOf(type: Type, slot: number): number | undefined {
  if (type.kind === 'pointer' || type.kind === 'reference' || type.kind === 'rvalue-reference') return slot;
  if (type.kind !== 'builtin' || /long double|128/.test(type.name)) return undefined;
  return /double|long long/.test(type.name) ? 8 : slot;
}
