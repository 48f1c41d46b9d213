import type { Codes } from '../cursor.js';
import { parseEntity } from './parse-symbol.js';
import { parseType } from './parse-type.js';
import { BackReferences, type Parser } from './parser.js';
import { HELPERS, OPERATORS } from './special-names.js';
import type { Argument, Part, Path } from './tree.js';

/** The name of a function or variable. Unlike a type's, its own template instance gets no back-reference. */
export function parseEntityPath(parser: Parser): Path {
  const last = parser.accept('?$') ? parseInstance(parser) : parseUnqualified(parser);
  return [...parseScopes(parser), last];
}

export function parseTypePath(parser: Parser): Path {
  const path = parseScopes(parser);
  return path.length > 0 ? path : parser.fail();
}

export function parseScopes(parser: Parser): Path {
  return parser.until('@', parseScope).reverse();
}

function parseScope(parser: Parser): Part {
  if (!parser.sees('?')) return parseIdentifier(parser);
  const start = parser.position;
  if (parser.accept('?$')) {
    const instance = parseInstance(parser);
    return parser.earlier.addName(parser.text.slice(start, parser.position), instance);
  }
  if (parser.acceptPattern(/\?A(?:0x[\da-fA-F]+)?@/y)) {
    const part: Part = { kind: 'anonymous-namespace', text: "`anonymous namespace'" };
    return parser.earlier.addName(parser.text.slice(start, parser.position), part);
  }
  parser.expect('?');
  const number = parser.number();
  parser.expect('?');
  return { kind: 'block', number, owner: parseEntity(parser) };
}

function parseIdentifier(parser: Parser): Part {
  if (parser.seesDigit()) return parser.earlier.names[Number(parser.take())] ?? parser.fail();
  const text = parser.word();
  return parser.earlier.addName(text, { kind: 'identifier', text });
}

function parseUnqualified(parser: Parser): Part {
  if (!parser.accept('?')) return parseIdentifier(parser);
  const code = parser.acceptPattern(/_{0,2}[\dA-Z]/y);
  if (code === '0') return { kind: 'constructor' };
  if (code === '1') return { kind: 'destructor' };
  if (code === 'B') return { kind: 'conversion' };
  if (code === '__K') return { kind: 'operator', text: `operator ""${parser.word()}` };
  const symbol = OPERATORS[code];
  if (symbol) return { kind: 'operator', text: `operator${symbol}` };
  return { kind: 'helper', text: `\`${HELPERS[code] ?? parser.fail()}'` };
}

/** A template's name and arguments, which have back-references of their own. */
function parseInstance(parser: Parser): Part {
  parser.enter();
  const outer = parser.earlier;
  parser.earlier = new BackReferences();
  const template = parseUnqualified(parser);
  const templateArguments = parser.until('@', parseArgument).filter((argument) => argument !== undefined);
  parser.earlier = outer;
  return parser.leave({ ...template, templateArguments });
}

/** How many offsets follow the code of a pointer to member; it depends on how the class inherits. */
const OFFSET_COUNTS: Codes<number> = { F: 2, G: 3, H: 1, I: 2, J: 3 };

/** Nothing for an empty pack, or for the mark between two packs. */
function parseArgument(parser: Parser): Argument | undefined {
  if (parser.acceptPattern(/\$(?:S|\$\$?V|\$Z)/y)) return undefined;
  if (parser.accept('$$Y')) return { kind: 'named', keyword: '', path: parseTypePath(parser) };
  if (parser.accept('$M')) {
    // The argument of an `auto` parameter comes after its type.
    parseType(parser);
    return parseConstant(parser);
  }
  return parser.acceptPattern(/\$(?!\$)/y) ? parseConstant(parser) : parseType(parser);
}

function parseConstant(parser: Parser): Argument {
  const code = parser.acceptPattern(/[01E-J]/y) || parser.fail();
  if (code === '0') return { kind: 'integer', value: parser.number() };
  const isDataMember = code === 'F' || code === 'G';
  const target = !isDataMember && parser.sees('?') ? parseEntity(parser) : undefined;
  const offsets = Array.from({ length: OFFSET_COUNTS[code] ?? 0 }, () => parser.offset());
  return { kind: 'address', sign: code === 'E' ? '' : '&', target, offsets };
}
