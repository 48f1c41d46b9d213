import type { Codes } from '../cursor.js';
import type { Parser } from './parser.js';

/** The characters that `?0` to `?9` stand for. */
const PUNCTUATION = ",/\\:. \n\t'-";
const ESCAPES: Codes<string> = { 0: '0', 7: 'a', 8: 'b', 9: 't', 10: 'n', 11: 'v', 12: 'f', 13: 'r' };
const PREFIXES: Codes<string> = { 1: '', 2: 'u', 4: 'U' };

/** The symbol of a string literal holds its size, a checksum and its first bytes. Gives it as in source. */
export function parseStringLiteral(parser: Parser): string {
  const isWide = (parser.acceptPattern(/@_[01]/y) || parser.fail()).endsWith('1');
  const size = Number(parser.number());
  parser.word();
  const bytes = Buffer.from(parser.until('@', parseByte));
  const isWhole = bytes.length >= size;
  const width = isWide ? 2 : guessWidth(bytes, size);

  const units: number[] = [];
  for (let at = 0; at + width <= bytes.length; at += width) {
    units.push(isWide ? bytes.readUInt16BE(at) : bytes.readUIntLE(at, width));
  }
  const text = (isWhole ? units.slice(0, -1) : units).map(escape).join('');
  return `${isWide ? 'L' : PREFIXES[width]}"${text}"${isWhole ? '' : '...'}`;
}

function parseByte(parser: Parser): number {
  if (!parser.accept('?')) return parser.take().charCodeAt(0);
  if (parser.seesDigit()) return PUNCTUATION.charCodeAt(Number(parser.take()));
  // A letter stands for itself with the top bit set, and $ leads two hexadecimal digits from A to P.
  const code = parser.acceptPattern(/[A-Za-z]|\$[A-P]{2}/y) || parser.fail();
  return code.length === 1 ? code.charCodeAt(0) | 0x80 : (code.charCodeAt(1) - 65) * 16 + code.charCodeAt(2) - 65;
}

/** Strings of char, char16_t and char32_t are all given as bytes, and only their zeros tell them apart. */
function guessWidth(bytes: Buffer, size: number): number {
  if (size % 2 !== 0) return 1;
  if (size < 32) {
    const terminator = bytes.length - 1 - bytes.findLastIndex((byte) => byte !== 0);
    return terminator >= 4 && size % 4 === 0 ? 4 : terminator >= 2 ? 2 : 1;
  }
  const zeros = bytes.filter((byte) => byte === 0).length;
  if (zeros >= Math.floor((bytes.length * 2) / 3) && size % 4 === 0) return 4;
  return zeros >= Math.floor(bytes.length / 3) ? 2 : 1;
}

function escape(unit: number): string {
  if (ESCAPES[unit]) return `\\${ESCAPES[unit]}`;
  if (unit >= 0x20 && unit < 0x7f) return String.fromCharCode(unit).replace(/['"\\]/, '\\$&');
  const digits = unit.toString(16).toUpperCase();
  return `\\x${digits.length % 2 === 0 ? '' : '0'}${digits}`;
}
