import { parseIdentifier, parseInstance, parseOperatorName } from './parse-name.js';
import { parseType } from './parse-type.js';
import type { Parser } from './parser.js';
import { type Node, phrase } from './tree.js';

/** <unresolved-name>: a name in an expression that depends on a template parameter. */
export function parseUnresolvedName(parser: Parser): Node {
  if (!parser.accept('sr')) return parseBaseName(parser);
  return { kind: 'nested', scope: parseScope(parser), name: parseBaseName(parser) };
}

function parseScope(parser: Parser): Node {
  if (parser.hasTypesAsScopes || (!parser.seesDigit() && !parser.accept('N'))) return parseType(parser);
  let scope = parser.seesDigit() ? parseSimpleId(parser) : parseType(parser);
  while (!parser.accept('E')) scope = { kind: 'nested', scope, name: parseSimpleId(parser) };
  return scope;
}

/** <base-unresolved-name> */
function parseBaseName(parser: Parser): Node {
  if (parser.seesDigit()) return parseSimpleId(parser);
  if (parser.accept('dn')) return phrase`~${parser.seesDigit() ? parseSimpleId(parser) : parseType(parser)}`;
  parser.accept('on');
  return withArguments(parser, parseOperatorName(parser));
}

/** <simple-id> */
function parseSimpleId(parser: Parser): Node {
  return withArguments(parser, parseIdentifier(parser));
}

function withArguments(parser: Parser, name: Node): Node {
  return parser.sees('I') ? parseInstance(parser, name) : name;
}
