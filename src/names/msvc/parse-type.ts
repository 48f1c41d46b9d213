import type { Codes } from '../cursor.js';
import { parseTypePath } from './parse-name.js';
import type { Parser } from './parser.js';
import type { Path, Qualifiers, Signature, TypeNode } from './tree.js';

const BUILTIN_TYPES: Codes<string> = {
  X: 'void',
  C: 'signed char',
  D: 'char',
  E: 'unsigned char',
  F: 'short',
  G: 'unsigned short',
  H: 'int',
  I: 'unsigned int',
  J: 'long',
  K: 'unsigned long',
  M: 'float',
  N: 'double',
  O: 'long double',
  _J: '__int64',
  _K: 'unsigned __int64',
  _L: '__int128',
  _M: 'unsigned __int128',
  _N: 'bool',
  _P: 'auto',
  _Q: 'char8_t',
  _S: 'char16_t',
  _T: 'decltype(auto)',
  _U: 'char32_t',
  _W: 'wchar_t',
};
const KEYWORDS: Codes<string> = { T: 'union', U: 'struct', V: 'class' };

/** The letter after each of the first five stands for the same convention, in 16-bit code that is exported. */
const CONVENTIONS: Codes<string> = {
  A: '__cdecl',
  B: '__cdecl',
  C: '__pascal',
  D: '__pascal',
  E: '__thiscall',
  F: '__thiscall',
  G: '__stdcall',
  H: '__stdcall',
  I: '__fastcall',
  J: '__fastcall',
  M: '__clrcall',
  O: '__eabi',
  Q: '__vectorcall',
  S: '__attribute__((__swiftcall__))',
  W: '__attribute__((__swiftasynccall__))',
  w: '__regcall',
};

export function parseType(parser: Parser): TypeNode {
  const builtin = parser.acceptCode(BUILTIN_TYPES, parser.sees('_') ? 2 : 1);
  if (builtin) return { kind: 'builtin', text: builtin };
  parser.enter();
  return parser.leave(parseCompoundType(parser));
}

function parseCompoundType(parser: Parser): TypeNode {
  const keyword = parser.acceptPattern(/W[0-7]/y) ? 'enum' : parser.acceptCode(KEYWORDS);
  if (keyword) return { kind: 'named', keyword, path: parseTypePath(parser) };
  if (parser.accept('?')) return { kind: 'named', keyword: '', path: parseTypePath(parser) };
  if (parser.accept('Y')) return parseArray(parser);
  if (parser.seesOneOf('PQRS')) return parsePointer(parser, '*', qualifiersOf(parser, 'PQRS'));
  if (parser.seesOneOf('AB')) return parsePointer(parser, '&', { isConst: false, isVolatile: parser.take() === 'B' });

  parser.expect('$$');
  if (parser.seesOneOf('QR')) return parsePointer(parser, '&&', { isConst: false, isVolatile: parser.take() === 'R' });
  if (parser.accept('T')) return { kind: 'builtin', text: 'std::nullptr_t' };
  if (parser.accept('A6')) return { kind: 'function', signature: parseSignature(parser, false) };
  if (parser.accept('A8@@')) return { kind: 'function', signature: parseSignature(parser, true) };
  if (parser.accept('B')) return parseType(parser);
  parser.expect('C');
  return parseQualifiedType(parser);
}

/** A type as the result of a function, where a `?` announces qualifiers. */
export function parseResultType(parser: Parser): TypeNode {
  return parser.accept('?') ? parseQualifiedType(parser) : parseType(parser);
}

function parseQualifiedType(parser: Parser): TypeNode {
  const qualifiers = parseQualifiers(parser);
  return qualified(parseType(parser), qualifiers);
}

export function qualified(type: TypeNode, { isConst, isVolatile }: Qualifiers): TypeNode {
  if (!isConst && !isVolatile) return type;
  const own = type.qualifiers ?? { isConst, isVolatile };
  return { ...type, qualifiers: { ...own, isConst: isConst || own.isConst, isVolatile: isVolatile || own.isVolatile } };
}

export function parseQualifiers(parser: Parser): Qualifiers {
  return qualifiersOf(parser, 'ABCD');
}

/** Four letters in a row stand for no qualifier, const, volatile and both. */
function qualifiersOf(parser: Parser, letters: string): Qualifiers {
  const bits = letters.indexOf(parser.take());
  return bits < 0 ? parser.fail() : { isConst: (bits & 1) !== 0, isVolatile: (bits & 2) !== 0 };
}

/** E marks a 64-bit pointer, which is not shown. */
export function parsePointerModifiers(parser: Parser): Pick<Qualifiers, 'isRestrict' | 'isUnaligned'> {
  parser.accept('E');
  return { isRestrict: parser.accept('I'), isUnaligned: parser.accept('F') };
}

/** The qualifiers of what a pointer points to, and its class if that is a member. */
export function parseStorage(parser: Parser): { qualifiers: Qualifiers; owner?: Path } {
  if (!parser.seesOneOf('QRST')) return { qualifiers: parseQualifiers(parser) };
  return { qualifiers: qualifiersOf(parser, 'QRST'), owner: parseTypePath(parser) };
}

function parsePointer(parser: Parser, sign: '*' | '&' | '&&', own: Qualifiers): TypeNode {
  const pointer = { kind: 'pointer', sign, qualifiers: { ...own, ...parsePointerModifiers(parser) } } as const;
  if (parser.seesOneOf('68')) {
    const owner = parser.take() === '8' ? parseTypePath(parser) : undefined;
    return { ...pointer, owner, to: { kind: 'function', signature: parseSignature(parser, owner !== undefined) } };
  }
  const { qualifiers, owner } = parseStorage(parser);
  return { ...pointer, owner, to: qualified(parseType(parser), qualifiers) };
}

function parseArray(parser: Parser): TypeNode {
  const lengths: string[] = [];
  for (let rank = Number(parser.number()); lengths.length < rank;) lengths.push(parser.number().replace(/^0$/, ''));
  return lengths.length > 0 ? { kind: 'array', lengths, element: parseType(parser) } : parser.fail();
}

export function parseConvention(parser: Parser): string {
  return parser.acceptCode(CONVENTIONS) ?? parser.fail();
}

export function parseSignature(parser: Parser, hasThis: boolean): Signature {
  const modifiers = hasThis ? parsePointerModifiers(parser) : {};
  const refQualifier = !hasThis ? '' : parser.accept('G') ? '&' : parser.accept('H') ? '&&' : '';
  const qualifiers = hasThis ? { ...modifiers, ...parseQualifiers(parser) } : { isConst: false, isVolatile: false };
  const convention = parseConvention(parser);
  const returns = parser.accept('@') ? undefined : parseResultType(parser);
  const { parameters, isVariadic } = parseParameters(parser);
  const isNoexcept = parser.accept('_E');
  if (!isNoexcept) parser.expect('Z');
  return { qualifiers, refQualifier, convention, returns, parameters, isVariadic, isNoexcept };
}

function parseParameters(parser: Parser): Pick<Signature, 'parameters' | 'isVariadic'> {
  const parameters: TypeNode[] = [];
  if (parser.accept('X')) return { parameters, isVariadic: false };
  while (!parser.seesOneOf('@Z')) parameters.push(parseParameter(parser));
  return { parameters, isVariadic: parser.take() === 'Z' };
}

function parseParameter(parser: Parser): TypeNode {
  if (parser.seesDigit()) return parser.earlier.parameters[Number(parser.take())] ?? parser.fail();
  const start = parser.position;
  const type = parseType(parser);
  // A back-reference would be no shorter than a type of one letter.
  if (parser.position - start > 1) parser.earlier.addParameter(type);
  return type;
}
