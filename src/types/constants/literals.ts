import { convert, type DataModel, type Integer } from './integer.js';

// The suffixes include C23's wb, C++23's z and MSVC's i64.
const INTEGER = /^(?:(0x[\da-f]+|0b[01]+|[1-9]\d*)|(0[0-7]*))(u?(?:ll?|z|wb|i(?:8|16|32|64))?|(?:ll?|z|wb)u)$/i;
const SMALL_DECIMAL = /^(?:0|[1-9]\d{0,8})L?$/;
const LONGEST_INTEGER = 200;

/** Its type is the first that its suffix allows and that holds it (C17 6.4.4.1). */
export function integerValue(text: string, { intBits, longBits }: DataModel): Integer | undefined {
  if (SMALL_DECIMAL.test(text))
    return { number: BigInt(parseInt(text)), bits: text.endsWith('L') ? longBits : intBits, isUnsigned: false };
  const parts = text.length > LONGEST_INTEGER ? null : INTEGER.exec(text.replaceAll("'", ''));
  if (!parts) return undefined;
  const number = BigInt(parts[1] ?? `0o${parts[2]}`);
  const suffix = parts[3]!.toLowerCase();
  const narrowest = /ll|i64/.test(suffix) ? 64 : /[lz]/.test(suffix) ? longBits : intBits;
  // A decimal constant becomes wider rather than unsigned.
  const mayBeUnsigned = suffix.includes('u') || text.startsWith('0');
  const bits = number < 1n << BigInt(mayBeUnsigned ? narrowest : narrowest - 1) ? narrowest : 64;
  return convert(number, { bits, isUnsigned: suffix.includes('u') || number >= 1n << BigInt(bits - 1) });
}

const CHARACTER = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|./gsu;
const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };

export function characterValue(text: string, { intBits: bits, isCharUnsigned }: DataModel): Integer | undefined {
  const quote = text.indexOf("'");
  const codes = [...text.slice(quote + 1, -1).matchAll(CHARACTER)].map(([whole, octal, hex, short, long, escaped]) => {
    const digits = hex ?? short ?? long;
    if (digits) return BigInt(`0x${digits.slice(-8)}`);
    if (octal) return BigInt(`0o${octal}`);
    return BigInt((escaped && ESCAPES[escaped]) || (escaped ?? whole).codePointAt(0)!);
  });
  if (codes.length === 0) return undefined;
  if (quote > 0) return convert(codes.at(-1)!, { bits, isUnsigned: text[0] !== 'L' });
  const packed = codes.reduce((sum, code) => BigInt.asIntN(32, (sum << 8n) | (code & 0xffn)), 0n);
  return { number: codes.length > 1 || isCharUnsigned ? packed : BigInt.asIntN(8, packed), bits, isUnsigned: false };
}
