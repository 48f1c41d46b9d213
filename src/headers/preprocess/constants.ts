/** In `#if`, every integer is an intmax_t or a uintmax_t (C17 6.10.1). */
export interface Value {
  readonly number: bigint;
  readonly isUnsigned: boolean;
}

export const FALSE: Value = { number: 0n, isUnsigned: false };
export const TRUE: Value = { number: 1n, isUnsigned: false };

export function wrapped(number: bigint, isUnsigned: boolean): Value {
  return { number: isUnsigned ? BigInt.asUintN(64, number) : BigInt.asIntN(64, number), isUnsigned };
}

// The suffixes include C23's wb, C++23's z and MSVC's i64.
const INTEGER = /^(?:(0x[\da-f]+|0b[01]+|[1-9]\d*)|(0[0-7]*))(u?(?:ll?|z|wb|i(?:8|16|32|64))?|(?:ll?|z|wb)u)$/i;
const SMALL_DECIMAL = /^[1-9]\d{0,14}L?$/;
const LONGEST_INTEGER = 200;

export function integerValue(text: string): Value | undefined {
  if (text === '0' || text === '1') return text === '1' ? TRUE : FALSE;
  if (SMALL_DECIMAL.test(text)) return { number: BigInt(parseInt(text)), isUnsigned: false };
  const parts = text.length > LONGEST_INTEGER ? null : INTEGER.exec(text.replaceAll("'", ''));
  if (!parts) return undefined;
  const number = BigInt(parts[1] ?? `0o${parts[2]}`);
  return wrapped(number, /u/i.test(parts[3]!) || number >= 1n << 63n);
}

const CHARACTER = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|./gsu;
const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };

export function characterValue(text: string, isCharUnsigned: boolean): Value | undefined {
  const quote = text.indexOf("'");
  const codes = [...text.slice(quote + 1, -1).matchAll(CHARACTER)].map(([whole, octal, hex, short, long, escaped]) => {
    const digits = hex ?? short ?? long;
    if (digits) return BigInt(`0x${digits.slice(-8)}`);
    if (octal) return BigInt(`0o${octal}`);
    return BigInt((escaped && ESCAPES[escaped]) || (escaped ?? whole).codePointAt(0)!);
  });
  if (codes.length === 0) return undefined;
  if (quote > 0) return wrapped(codes.at(-1)!, text[0] !== 'L');
  if (codes.length === 1) return wrapped(isCharUnsigned ? codes[0]! & 0xffn : BigInt.asIntN(8, codes[0]!), false);
  return wrapped(
    codes.reduce((sum, code) => BigInt.asIntN(32, (sum << 8n) | (code & 0xffn)), 0n),
    false,
  );
}
