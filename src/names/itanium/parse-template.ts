import { parseExpression } from './parse-expression.js';
import { parseLiteral } from './parse-literal.js';
import { parseName } from './parse-name.js';
import { parseParameters, parseType } from './parse-type.js';
import type { Parser } from './parser.js';
import { type ForwardReference, identifier, type Node, phrase } from './tree.js';

/** <template-args>. If they are those of the encoded entity, its template parameters refer to them from here on. */
export function parseTemplateArguments(parser: Parser, areOfEntity = false): Node[] {
  parser.expect('I');
  const level: Node[] = [];
  if (areOfEntity) parser.scope.levels = [level];
  const parsed: Node[] = [];
  while (!parser.seesOneOf('EQ')) {
    skipDeclaration(parser);
    // An argument cannot name the parameters that it is given for, so a `T_` in it is a generic lambda's.
    const scope = areOfEntity ? { levels: [] } : parser.scope;
    const argument = parser.with('scope', scope, () => parser.with('isInConversion', false, parseTemplateArgument));
    parsed.push(argument);
    level.push(argument.kind === 'argument-pack' ? { kind: 'pack', items: argument.items } : argument);
  }
  if (parser.accept('Q')) parseConstraint(parser);
  parser.expect('E');
  return parsed;
}

/** <template-arg> */
export function parseTemplateArgument(parser: Parser): Node {
  skipDeclaration(parser);
  if (parser.sees('L')) return parseLiteral(parser);
  if (parser.accept('X')) {
    const expression = parseExpression(parser);
    parser.expect('E');
    return expression;
  }
  // GCC's first ABI versions open a pack with I.
  if (!parser.accept('J') && !parser.accept('I')) return parseType(parser);
  parser.enter();
  return parser.leave({ kind: 'argument-pack', items: parser.until('E', parseTemplateArgument) });
}

/** Before an argument, the declaration of its parameter only keeps overloaded templates apart. */
function skipDeclaration(parser: Parser): void {
  if (seesDeclaration(parser)) parseDeclaration(parser, []);
}

/** <template-param>, as the argument that it stands for. */
export function parseTemplateParameter(parser: Parser): Node {
  const start = parser.position;
  parser.expect('T');
  const level = parser.accept('L') ? parser.index(10) : 0;
  const index = parser.index(10);
  if (parser.isInConstraint) return phrase`${parser.text.slice(start, parser.position - 1)}`;

  const { levels, lambdaLevel, forwardReferences } = parser.scope;
  if (forwardReferences && level === 0) {
    const reference: ForwardReference = { kind: 'forward-reference', index };
    forwardReferences.push(reference);
    return reference;
  }
  return levels[level]?.[index] ?? (level === lambdaLevel ? phrase`auto` : parser.fail());
}

/** The expression of a requires-clause, after its Q. */
export function parseConstraint(parser: Parser): Node {
  return parser.with('isInConstraint', true, parseExpression);
}

/** <closure-type-name>, after its Ul. */
export function parseClosure(parser: Parser): Node {
  const declarator = parseLambdaSignature(parser);
  const label = phrase`'lambda${parser.digits()}'${declarator}`;
  parser.expect('_');
  return { kind: 'unnamed', isClosure: true, label };
}

/** <lambda-sig> and the E after it. */
export function parseLambdaSignature(parser: Parser): Node {
  const { levels } = parser.scope;
  const level: Node[] = [];
  return parser.with('scope', { levels: [...levels, level], lambdaLevel: levels.length }, () => {
    const declarations: Node[] = [];
    while (seesDeclaration(parser)) declarations.push(parseDeclaration(parser, level));
    if (parser.accept('Q')) parseConstraint(parser);
    const parameters = parseParameters(parser, () => parser.seesOneOf('EQ'));
    if (parser.accept('Q')) parseConstraint(parser);
    parser.expect('E');
    return declarations.length > 0 ? phrase`<${declarations}>(${parameters})` : phrase`(${parameters})`;
  });
}

function seesDeclaration(parser: Parser): boolean {
  return parser.sees('T') && parser.seesOneOf('ykntp', 1);
}

/** <template-param-decl>. The mangling has no name for the parameter, so one is invented and added to `level`. */
function parseDeclaration(parser: Parser, level: Node[]): Node {
  const invent = (stem: keyof Parser['inventedNames']): Node => {
    const earlier = parser.inventedNames[stem]++;
    const name = identifier(earlier === 0 ? stem : `${stem}${earlier - 1}`);
    level.push(name);
    return name;
  };
  parser.enter();
  const dots = parser.accept('Tp') ? '...' : '';
  if (parser.accept('Ty')) return parser.leave(phrase`typename ${dots}${invent('$T')}`);
  if (parser.accept('Tk')) {
    return parser.leave(phrase`${parser.with('isInConstraint', true, parseName)} ${dots}${invent('$T')}`);
  }
  if (parser.accept('Tn')) return parser.leave(phrase`${parseType(parser)} ${dots}${invent('$N')}`);
  parser.expect('Tt');
  const name = invent('$TT');
  const inner: Node[] = [];
  const scope = { ...parser.scope, levels: [...parser.scope.levels, inner] };
  const parameters = parser.with('scope', scope, () => parser.until('E', () => parseDeclaration(parser, inner)));
  return parser.leave(phrase`template<${parameters}> typename ${dots}${name}`);
}
