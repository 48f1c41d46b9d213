import type { Codes } from '../cursor.js';
import { parseEncoding } from './parse-encoding.js';
import { parseLambdaSignature } from './parse-template.js';
import { parseType } from './parse-type.js';
import type { Parser } from './parser.js';
import { type Node, phrase } from './tree.js';

const INTEGER_SUFFIXES: Codes<string> = { i: '', j: 'u', l: 'l', m: 'ul', x: 'll', y: 'ull' };

/** <expr-primary> */
export function parseLiteral(parser: Parser): Node {
  parser.expect('L');
  parser.enter();
  const literal = parseValue(parser);
  parser.expect('E');
  return parser.leave(literal);
}

function parseValue(parser: Parser): Node {
  if (parser.accept('_Z')) return parseEncoding(parser);
  if (parser.acceptPattern(/Dn0?/y)) return phrase`nullptr`;
  if (parser.accept('b0')) return { kind: 'integer', value: '0', text: phrase`false` };
  if (parser.accept('b1')) return { kind: 'integer', value: '1', text: phrase`true` };
  if (parser.accept('f')) return phrase`${parseFloatingPoint(parser, 4)}f`;
  if (parser.accept('d')) return phrase`${parseFloatingPoint(parser, 8)}`;
  if (parser.sees('A')) return phrase`"<${parseType(parser)}>"`;
  if (parser.accept('Ul')) {
    const declarator = parseLambdaSignature(parser);
    parser.index(10);
    return phrase`[]${declarator}{...}`;
  }
  // The layout of the wider floating-point types depends on the target.
  if (parser.seesOneOf('egC')) return phrase`(${parseType(parser)})[${parser.acceptPattern(/[0-9a-f_]+/y)}]`;

  const suffix = parser.acceptCode(INTEGER_SUFFIXES);
  const type = suffix === undefined ? parseType(parser) : undefined;
  const value = parser.number();
  return { kind: 'integer', value, text: type ? phrase`(${type})${value}` : phrase`${value}${suffix ?? ''}` };
}

/** The bytes of an IEEE number in hexadecimal, as printf's %a shows that number. */
function parseFloatingPoint(parser: Parser, size: 4 | 8): string {
  const bytes = Buffer.from(parser.take(size * 2), 'hex');
  if (bytes.length !== size) parser.fail();
  const value = size === 4 ? bytes.readFloatBE() : bytes.readDoubleBE();
  const sign = bytes.readInt8() < 0 ? '-' : '';
  if (!Number.isFinite(value)) return sign + (Number.isNaN(value) ? 'nan' : 'inf');
  if (value === 0) return `${sign}0x0p+0`;

  const double = Buffer.alloc(8);
  double.writeDoubleBE(Math.abs(value));
  const biased = double.readUInt16BE() >> 4;
  const exponent = Math.max(biased, 1) - 1023;
  const fraction = double.toString('hex').slice(3).replace(/0+$/, '');
  return `${sign}0x${Math.min(biased, 1)}${fraction && `.${fraction}`}p${exponent < 0 ? '' : '+'}${exponent}`;
}
