import type { Codes } from '../cursor.js';
import { OPERATORS } from './operators.js';
import { parseLiteral } from './parse-literal.js';
import { parseName } from './parse-name.js';
import { parseConstraint, parseTemplateArgument, parseTemplateParameter } from './parse-template.js';
import { parseQualifiers, parseType } from './parse-type.js';
import { parseUnresolvedName } from './parse-unresolved-name.js';
import type { Parser } from './parser.js';
import { type Node, phrase } from './tree.js';

/** <expression> */
export function parseExpression(parser: Parser): Node {
  parser.enter();
  return parser.leave(parseForm(parser));
}

function parseForm(parser: Parser): Node {
  if (parser.sees('L')) return parseLiteral(parser);
  if (parser.sees('T')) return parseTemplateParameter(parser);
  if (parser.acceptPattern(/fp|fL\d+p/y)) return parseFunctionParameter(parser);
  if (parser.accept('u')) return phrase`${parser.sourceName()}(${parser.until('E', parseTemplateArgument)})`;

  const parseRest = parser.acceptCode(FORMS, 2);
  if (parseRest) return parseRest(parser);
  const operator = parser.acceptCode(OPERATORS, 2);
  if (!operator) return parseUnresolvedName(parser);
  if (operator.form === 'prefix') return phrase`${operator.symbol.trim()}(${parseExpression(parser)})`;
  const binary = phrase`(${parseExpression(parser)}) ${operator.symbol} (${parseExpression(parser)})`;
  // A bare > would seem to end a list of template arguments.
  return operator.symbol === '>' ? phrase`(${binary})` : binary;
}

/** The productions with a shape of their own, by the two letters that start them. */
const FORMS: Codes<(parser: Parser) => Node> = {
  pp: (parser) => parseIncrement(parser, '++'),
  mm: (parser) => parseIncrement(parser, '--'),
  cl: (parser) => phrase`${parseExpression(parser)}(${parser.until('E', parseExpression)})`,
  cp: (parser) => phrase`(${parseExpression(parser)})(${parser.until('E', parseExpression)})`,
  ix: (parser) => phrase`(${parseExpression(parser)})[${parseExpression(parser)}]`,
  qu: (parser) => phrase`(${parseExpression(parser)}) ? (${parseExpression(parser)}) : (${parseExpression(parser)})`,
  dt: (parser) => phrase`${parseExpression(parser)}.${parseExpression(parser)}`,
  pt: (parser) => phrase`${parseExpression(parser)}->${parseExpression(parser)}`,
  ds: (parser) => phrase`${parseExpression(parser)}.*${parseExpression(parser)}`,
  gs: (parser) => phrase`::${parseExpression(parser)}`,
  nw: (parser) => parseNew(parser, 'new'),
  na: (parser) => parseNew(parser, 'new[]'),
  dl: (parser) => phrase`delete ${parseExpression(parser)}`,
  da: (parser) => phrase`delete[] ${parseExpression(parser)}`,
  cv: parseConversion,
  dc: (parser) => parseCast(parser, 'dynamic_cast'),
  sc: (parser) => parseCast(parser, 'static_cast'),
  cc: (parser) => parseCast(parser, 'const_cast'),
  rc: (parser) => parseCast(parser, 'reinterpret_cast'),
  tl: (parser) => phrase`${parseType(parser)}{${parser.until('E', parseBraced)}}`,
  il: (parser) => phrase`{${parser.until('E', parseBraced)}}`,
  ti: (parser) => phrase`typeid (${parseType(parser)})`,
  te: (parser) => phrase`typeid (${parseExpression(parser)})`,
  st: (parser) => phrase`sizeof (${parseType(parser)})`,
  sz: (parser) => phrase`sizeof (${parseExpression(parser)})`,
  at: (parser) => phrase`alignof (${parseType(parser)})`,
  az: (parser) => phrase`alignof (${parseExpression(parser)})`,
  nx: (parser) => phrase`noexcept (${parseExpression(parser)})`,
  tw: (parser) => phrase`throw ${parseExpression(parser)}`,
  tr: () => phrase`throw`,
  sp: parseExpansion,
  sZ: (parser) =>
    parser.sees('T') ? phrase`sizeof...(${parseExpansion(parser)})` : phrase`sizeof... (${parseExpression(parser)})`,
  sP: (parser) => phrase`sizeof... (${parser.until('E', parseTemplateArgument)})`,
  fl: (parser) => parseFold(parser, (op) => phrase`(... ${op} (${parseExpansion(parser)}))`),
  fr: (parser) => parseFold(parser, (op) => phrase`((${parseExpansion(parser)}) ${op} ...)`),
  fL: (parser) =>
    parseFold(parser, (op) => phrase`(${parseExpression(parser)} ${op} ... ${op} (${parseExpansion(parser)}))`),
  fR: (parser) =>
    parseFold(parser, (op) => phrase`((${parseExpansion(parser)}) ${op} ... ${op} ${parseExpression(parser)})`),
  so: parseSubobject,
  mc: parseMemberPointerConversion,
  rq: (parser) => phrase`requires {${parseRequirements(parser)} }`,
  rQ: (parser) => phrase`requires (${parser.until('_', parseType)}) {${parseRequirements(parser)} }`,
};

/** <function-param>, after its level. */
function parseFunctionParameter(parser: Parser): Node {
  if (parser.accept('T')) return phrase`this`;
  parseQualifiers(parser);
  const number = parser.digits();
  parser.expect('_');
  return phrase`fp${number}`;
}

function parseIncrement(parser: Parser, symbol: string): Node {
  const isPrefix = parser.accept('_');
  const operand = parseExpression(parser);
  return isPrefix ? phrase`${symbol}(${operand})` : phrase`(${operand})${symbol}`;
}

function parseNew(parser: Parser, keyword: string): Node {
  const inParentheses = (list: Node[]): Node | string => (list.length > 0 ? phrase`(${list})` : '');
  const head = phrase`${keyword} ${inParentheses(parser.until('_', parseExpression))}${parseType(parser)}`;
  if (parser.sees('il')) return phrase`${head}${parseExpression(parser)}`;
  if (parser.accept('pi')) return phrase`${head}${inParentheses(parser.until('E', parseExpression))}`;
  parser.expect('E');
  return head;
}

function parseConversion(parser: Parser): Node {
  const type = parseType(parser);
  return phrase`(${type})(${parser.accept('_') ? parser.until('E', parseExpression) : parseExpression(parser)})`;
}

function parseCast(parser: Parser, keyword: string): Node {
  return phrase`${keyword}<${parseType(parser)}>(${parseExpression(parser)})`;
}

function parseExpansion(parser: Parser): Node {
  return { kind: 'expansion', pattern: parseExpression(parser) };
}

function parseFold(parser: Parser, parseOperands: (symbol: string) => Node): Node {
  return parseOperands(parser.accept('ds') ? '.*' : (parser.acceptCode(OPERATORS, 2) ?? parser.fail()).symbol);
}

/** <braced-expression> */
function parseBraced(parser: Parser): Node {
  let designators: Node | undefined;
  for (let next = parseDesignator(parser); next; next = parseDesignator(parser)) {
    designators = phrase`${designators ?? ''}${next}`;
  }
  const value = parseExpression(parser);
  return designators ? phrase`${designators} = ${value}` : value;
}

function parseDesignator(parser: Parser): Node | undefined {
  if (parser.accept('di')) return phrase`.${parser.sourceName()}`;
  if (parser.accept('dx')) return phrase`[${parseExpression(parser)}]`;
  return parser.accept('dX') ? phrase`[${parseExpression(parser)} ... ${parseExpression(parser)}]` : undefined;
}

function parseSubobject(parser: Parser): Node {
  const type = parseType(parser);
  const whole = parseExpression(parser);
  const offset = parser.seesOneOf('_pE') ? '0' : parser.number();
  // What follows selects members of unions, and marks a pointer past the end.
  if (!parser.acceptPattern(/(?:_\d*)*p?E/y)) parser.fail();
  return phrase`${whole}.<${type} at offset ${offset}>`;
}

function parseMemberPointerConversion(parser: Parser): Node {
  const conversion = phrase`(${parseType(parser)})(${parseExpression(parser)})`;
  return parser.acceptPattern(/n?\d*E/y) ? conversion : parser.fail();
}

function parseRequirements(parser: Parser): Node {
  return parser.until('E', parseRequirement).reduce((all, next) => phrase`${all} ${next}`, phrase``);
}

/** <requirement> */
function parseRequirement(parser: Parser): Node {
  if (parser.accept('T')) return phrase`typename ${parseType(parser)};`;
  if (parser.accept('Q')) return phrase`requires ${parseConstraint(parser)};`;
  parser.expect('X');
  const expression = parseExpression(parser);
  const noexcept = parser.accept('N') ? ' noexcept' : '';
  if (parser.accept('R')) return phrase`{${expression}}${noexcept} -> ${parseName(parser)};`;
  return noexcept ? phrase`{${expression}} noexcept;` : phrase`${expression};`;
}
