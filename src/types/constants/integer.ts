/** Integer values with their types, and C's arithmetic on them. */

export interface Integer {
  readonly number: bigint;
  /** The width of its type. Undefined for a named constant whose type is not known. */
  readonly bits: number | undefined;
  readonly isUnsigned: boolean;
}

/** What the target decides about constants. `long long` always has 64 bits. */
export interface DataModel {
  intBits: number;
  longBits: number;
  isCharUnsigned: boolean;
}

/** The message says why, and completes "this #if is taken as false: ...". */
export class NotConstant extends Error {}

/** From zero up to here, arithmetic gives the same result in every integer type. */
export function fitsEveryType(number: bigint): boolean {
  return number >= 0n && number < 0x8000_0000n;
}

/** Converts a number to a type, wrapping around as compilers do. */
export function convert(number: bigint, { bits, isUnsigned }: Omit<Integer, 'number'>): Integer {
  if (bits !== undefined)
    return { number: isUnsigned ? BigInt.asUintN(bits, number) : BigInt.asIntN(bits, number), bits, isUnsigned };
  if (!fitsEveryType(number)) throw new NotConstant('it depends on a type that is not known');
  return { number, bits, isUnsigned };
}

/** The usual arithmetic conversions (C17 6.3.1.8). */
export function commonType(a: Integer, b: Integer): Omit<Integer, 'number'> {
  if (a.bits === b.bits) return a.isUnsigned ? a : b;
  return (a.bits ?? Infinity) > (b.bits ?? Infinity) ? a : b;
}
