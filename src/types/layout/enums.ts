/** The integer type that holds an enum. */
import type { Target } from '../../model/target.js';
import { scalarOf } from './scalars.js';

export interface IntegerType {
  bits: number;
  isUnsigned: boolean;
}

export function holds({ bits, isUnsigned }: IntegerType, value: bigint): boolean {
  return value === (isUnsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value));
}

/** Of an enum that names none itself. A short one, by `packed` or `-fshort-enums`, may be narrower than `int`. */
export function underlyingTypeOf(values: readonly bigint[], isShort: boolean, target: Target): IntegerType | undefined {
  const intBits = scalarOf('int', target)!.size * 8;
  const isUnsigned = values.every((value) => value >= 0n);
  return [8, 16, 32, 64]
    .map((bits) => ({ bits, isUnsigned }))
    .find((type) => (isShort || type.bits >= intBits) && values.every((value) => holds(type, value)));
}

/** The name of an integer type of this width. */
export function integerNamed({ bits, isUnsigned }: IntegerType, target: Target): string | undefined {
  const names = ['int', 'char', 'short', 'long', 'long long', '__int128'];
  const name = names.find((each) => scalarOf(each, target)!.size * 8 === bits);
  return name && (isUnsigned ? `unsigned ${name}` : name === 'char' ? 'signed char' : name);
}
