import type { Codes } from '../cursor.js';
import { parseExpression } from './parse-expression.js';
import { parseInstance, parseName, parseSubstitution } from './parse-name.js';
import { parseTemplateParameter } from './parse-template.js';
import type { Parser } from './parser.js';
import { identifier, type Node, phrase, type Qualifiers, type Signature } from './tree.js';

export const NO_QUALIFIERS: Qualifiers = { isConst: false, isVolatile: false, isRestrict: false };

const BUILTIN_TYPES: Codes<string> = {
  v: 'void',
  w: 'wchar_t',
  b: 'bool',
  c: 'char',
  a: 'signed char',
  h: 'unsigned char',
  s: 'short',
  t: 'unsigned short',
  i: 'int',
  j: 'unsigned int',
  l: 'long',
  m: 'unsigned long',
  x: 'long long',
  y: 'unsigned long long',
  n: '__int128',
  o: 'unsigned __int128',
  f: 'float',
  d: 'double',
  e: 'long double',
  g: '__float128',
  z: '...',
  Dd: 'decimal64',
  De: 'decimal128',
  Df: 'decimal32',
  Dh: 'half',
  Di: 'char32_t',
  Ds: 'char16_t',
  Du: 'char8_t',
  Da: 'auto',
  Dc: 'decltype(auto)',
  Dn: 'std::nullptr_t',
};
const INDIRECTIONS = { P: 'pointer', R: 'reference', O: 'rvalue-reference' } as const;
const CLASS_KEYS: Codes<string> = { Ts: 'struct', Tu: 'union', Te: 'enum' };

/** <type>. Each is a candidate for substitution, unless it is built in or is itself a substitution. */
export function parseType(parser: Parser): Node {
  const builtin = parser.acceptCode(BUILTIN_TYPES, parser.sees('D') ? 2 : 1) ?? parseSizedBuiltin(parser);
  if (builtin) return { kind: 'builtin', text: builtin };
  if (parser.sees('S') && !parser.sees('St')) {
    const start = parser.position;
    const substitute = parseSubstitution(parser);
    if (substitute.kind === 'module') parser.position = start;
    else return parser.sees('I') ? parser.remember(parseNestedInstance(parser, substitute)) : substitute;
  }
  parser.enter();
  return parser.leave(parser.remember(parseCompoundType(parser)));
}

function parseSizedBuiltin(parser: Parser): string | undefined {
  if (!parser.sees('D')) return undefined;
  if (parser.accept('DF16b')) return 'std::bfloat16_t';
  const code = parser.acceptPattern(/DF\d+[_x]|D[BU]\d+_/y);
  if (!code) return undefined;
  const bits = code.slice(2).replace('_', '');
  return code[1] === 'F' ? `_Float${bits}` : `${code[1] === 'U' ? 'unsigned ' : ''}_BitInt(${bits})`;
}

function parseNestedInstance(parser: Parser, template: Node): Node {
  parser.enter();
  return parser.leave(parseInstance(parser, template));
}

function parseCompoundType(parser: Parser): Node {
  if (parser.sees('N')) return parseName(parser);
  const indirection = parser.acceptCode(INDIRECTIONS);
  if (indirection) return { kind: indirection, to: parseType(parser) };
  if (parser.seesOneOf('rVKF') || seesFunctionType(parser)) return parseQualifiedType(parser);
  if (parser.sees('U') && !parser.seesOneOf('tlb', 1)) return parseQualifiedType(parser);
  if (parser.sees('T')) return parseParameterOrElaborated(parser);
  if (parser.sees('D')) return parseExtendedType(parser);
  if (parser.accept('A')) return { kind: 'array', length: parseDimension(parser), element: parseType(parser) };
  if (parser.accept('M')) return { kind: 'member-pointer', owner: parseType(parser), to: parseType(parser) };
  if (parser.accept('C')) return phrase`${parseType(parser)} complex`;
  if (parser.accept('G')) return phrase`${parseType(parser)} imaginary`;
  if (parser.accept('u')) return phrase`${parseVendorName(parser)}`;
  return parseName(parser);
}

function parseParameterOrElaborated(parser: Parser): Node {
  const keyword = parser.acceptCode(CLASS_KEYS, 2);
  if (keyword) return { kind: 'elaborated', keyword, name: parseName(parser) };
  const parameter = parseTemplateParameter(parser);
  return parser.sees('I') && !parser.isInConversion ? parseInstance(parser, parser.remember(parameter)) : parameter;
}

/** The types whose code starts with D, besides the built-in ones. */
function parseExtendedType(parser: Parser): Node {
  if (parser.accept('Dp')) return { kind: 'expansion', pattern: parseType(parser) };
  if (parser.accept('Dk')) return phrase`${parseName(parser)} auto`;
  if (parser.accept('DK')) return phrase`${parseName(parser)} decltype(auto)`;
  if (!parser.accept('Dv')) return parseDecltype(parser);
  const length = parseDimension(parser) ?? '';
  return phrase`${parser.accept('p') ? 'pixel' : parseType(parser)} vector[${length}]`;
}

/** <decltype> */
export function parseDecltype(parser: Parser): Node {
  if (!parser.accept('Dt')) parser.expect('DT');
  const expression = parseExpression(parser);
  parser.expect('E');
  return phrase`decltype(${expression})`;
}

/** The length of an array or vector, and the _ after it. */
function parseDimension(parser: Parser): Node | undefined {
  if (parser.accept('_')) return undefined;
  const value = parser.digits();
  const length: Node = value ? { kind: 'integer', value, text: phrase`${value}` } : parseExpression(parser);
  parser.expect('_');
  return length;
}

function parseVendorName(parser: Parser): Node {
  const name = identifier(parser.sourceName());
  return parser.sees('I') ? parseInstance(parser, name) : name;
}

/** <qualified-type>, or a <function-type>, whose qualifiers are those of its `this`. */
function parseQualifiedType(parser: Parser): Node {
  if (parser.accept('U')) {
    const qualifier = parseVendorName(parser);
    parser.enter();
    return parser.leave(phrase`${parseQualifiedType(parser)} ${qualifier}`);
  }
  const qualifiers = parseQualifiers(parser);
  if (seesFunctionType(parser)) return { kind: 'function-type', signature: parseFunctionType(parser, qualifiers) };
  const type = parseType(parser);
  return qualifiers === NO_QUALIFIERS ? type : { kind: 'qualified', type, qualifiers };
}

/** <CV-qualifiers> */
export function parseQualifiers(parser: Parser): Qualifiers {
  if (!parser.seesOneOf('rVK')) return NO_QUALIFIERS;
  return { isRestrict: parser.accept('r'), isVolatile: parser.accept('V'), isConst: parser.accept('K') };
}

function seesFunctionType(parser: Parser): boolean {
  return parser.sees('F') || (parser.sees('D') && parser.seesOneOf('oOwx', 1));
}

function parseFunctionType(parser: Parser, qualifiers: Qualifiers): Signature {
  const trailer = parseExceptionSpecification(parser);
  // Dx is transaction_safe, and Y is extern "C".
  if (!parser.acceptPattern(/(?:Dx)?FY?/y)) parser.fail();
  const returns = parseType(parser);
  const parameters = parseParameters(parser, () => parser.sees('E') || parser.sees('RE') || parser.sees('OE'));
  const refQualifier = parser.accept('R') ? '&' : parser.accept('O') ? '&&' : '';
  parser.expect('E');
  return { returns, parameters, qualifiers, refQualifier, trailer };
}

function parseExceptionSpecification(parser: Parser): Node | undefined {
  if (parser.accept('Do')) return phrase`noexcept`;
  if (parser.accept('Dw')) return phrase`throw(${parser.until('E', parseType)})`;
  return parser.accept('DO') ? phrase`noexcept(${parser.until('E', parseExpression)})` : undefined;
}

/** The parameter types of a <bare-function-type>: at least one, where a lone `void` stands for none. */
export function parseParameters(parser: Parser, isAtEnd: () => boolean): Node[] {
  if (parser.accept('v')) return [];
  const parameters = [parseType(parser)];
  while (!isAtEnd()) parameters.push(parseType(parser));
  return parameters;
}
