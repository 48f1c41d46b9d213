import { ANONYMOUS_NAMESPACE } from '../../types/parts.js';
import type { Codes } from '../cursor.js';
import { OPERATORS } from './operators.js';
import { parseEncoding } from './parse-encoding.js';
import { parseClosure, parseTemplateArguments, parseTemplateParameter } from './parse-template.js';
import { parseDecltype, parseQualifiers, parseType } from './parse-type.js';
import type { Parser } from './parser.js';
import { type ForwardReference, identifier, inStd, type Node, phrase, type Signature } from './tree.js';

/** What the name of an encoded entity says about the rest of the encoding. Other names have none. */
export interface NameFacts extends Pick<Signature, 'qualifiers' | 'refQualifier'> {
  isTemplate: boolean;
  /** A constructor, destructor or conversion. */
  hasNoReturnType: boolean;
  forwardReferences: ForwardReference[];
}

/** <name> */
export function parseName(parser: Parser, facts?: NameFacts): Node {
  parser.enter();
  if (parser.accept('N')) return parser.leave(parseNestedName(parser, facts));
  if (parser.accept('Z')) return parser.leave(parseLocalName(parser, facts));
  return parser.leave(parseUnscopedName(parser, facts));
}

/** <unscoped-name>, or <unscoped-template-name> <template-args> */
function parseUnscopedName(parser: Parser, facts?: NameFacts): Node {
  const isInStd = parser.accept('St');
  const substitute = parser.sees('S') ? parseSubstitution(parser) : undefined;
  if (substitute && substitute.kind !== 'module') return parseInstance(parser, substitute, facts);
  const unqualified = parseUnqualifiedName(parser, facts, undefined, substitute?.text);
  const name = isInStd ? inStd(unqualified) : unqualified;
  return parser.sees('I') ? parseInstance(parser, parser.remember(name), facts) : name;
}

/** The <template-args> of a name that has been read. */
export function parseInstance(parser: Parser, name: Node, facts?: NameFacts): Node {
  if (facts) facts.isTemplate = true;
  return { kind: 'template', name, arguments: parseTemplateArguments(parser, facts !== undefined) };
}

/** <nested-name>, after its N. Each <prefix> is a candidate for substitution, and the whole name is not. */
function parseNestedName(parser: Parser, facts?: NameFacts): Node {
  // H marks a member function with an explicit object parameter.
  parser.accept('H');
  const qualifiers = parseQualifiers(parser);
  const refQualifier = parser.accept('R') ? '&' : parser.accept('O') ? '&&' : '';
  if (facts) {
    facts.qualifiers = qualifiers;
    facts.refQualifier = refQualifier;
  }

  let prefix = parser.accept('St') ? identifier('std') : undefined;
  let module: string | undefined;
  for (;;) {
    if (parser.sees('S')) {
      const substitute = parseSubstitution(parser);
      if (substitute.kind === 'module') module = substitute.text;
      else prefix = prefix ? parser.fail() : substitute;
      continue;
    }
    prefix = extendPrefix(parser, prefix, facts, module);
    module = undefined;
    if (parser.accept('E')) return prefix;
    parser.remember(prefix);
    // M ends the name of a variable or member whose initializer holds a lambda.
    parser.accept('M');
  }
}

function extendPrefix(parser: Parser, prefix: Node | undefined, facts?: NameFacts, module?: string): Node {
  const next = parser.peek();
  if (!prefix && next === 'T') return parseTemplateParameter(parser);
  if (!prefix && next === 'D' && parser.seesOneOf('tT', 1)) return parseDecltype(parser);
  if (next === 'I') return parseInstance(parser, prefix ?? parser.fail(), facts);
  const name = parseUnqualifiedName(parser, facts, prefix, module);
  // A constructor is named after the template: `basic_string`, and not `string`.
  const scope = prefix?.kind === 'abbreviation' && name.kind === 'structor' ? prefix.meaning : prefix;
  return scope ? { kind: 'nested', scope, name } : name;
}

/** <local-name>, after its Z. */
function parseLocalName(parser: Parser, facts?: NameFacts): Node {
  const owner = parseEncoding(parser);
  parser.expect('E');
  // `d` numbers the parameter whose default argument holds the entity.
  parser.acceptPattern(/d\d*_/y);
  const name = parser.accept('s') ? identifier('string literal') : parseName(parser, facts);
  // The <discriminator> tells apart entities of one name in one function.
  parser.acceptPattern(/__\d+_|_\d+$|_\d|\d+$/y);
  return { kind: 'local', owner, name };
}

/** <unqualified-name>, with its module and ABI tags. */
function parseUnqualifiedName(parser: Parser, facts?: NameFacts, scope?: Node, parentModule?: string): Node {
  if (facts) facts.isTemplate = facts.hasNoReturnType = false;
  if (!parentModule && parser.seesDigit()) return parseAbiTags(parser, parseIdentifier(parser));
  const module = parser.moduleName(parentModule);
  // F marks a constrained friend, and L internal linkage.
  if (scope) parser.accept('F');
  parser.accept('L');
  const name = parseBareName(parser, facts, scope);
  return parseAbiTags(parser, module ? { kind: 'in-module', name, module } : name);
}

function parseBareName(parser: Parser, facts?: NameFacts, scope?: Node): Node {
  if (parser.seesDigit()) return parseIdentifier(parser);
  if (parser.accept('DC')) return phrase`[${parser.until('E', parseIdentifier)}]`;
  if (parser.seesOneOf('CD')) return parseStructor(parser, scope ?? parser.fail(), facts);
  if (!parser.accept('U')) return parseOperatorName(parser, facts);

  // The template parameters of an entity's closure are its own.
  if (facts) parser.scope.levels = [];
  if (parser.accept('l')) return parseClosure(parser);
  const isBlock = parser.accept('b');
  if (!isBlock) parser.expect('t');
  const label = phrase`'${isBlock ? 'block-literal' : 'unnamed'}${parser.digits()}'`;
  parser.expect('_');
  return { kind: 'unnamed', isClosure: isBlock, label };
}

export function parseIdentifier(parser: Parser): Node {
  const text = parser.sourceName();
  return identifier(text.startsWith('_GLOBAL__N') ? ANONYMOUS_NAMESPACE : text);
}

/** <ctor-dtor-name>. GCC adds the variants 4 and 5, and CI names the base that a constructor is inherited from. */
function parseStructor(parser: Parser, owner: Node, facts?: NameFacts): Node {
  const code = parser.acceptPattern(/CI?[1-5]|D[0-245]/y) || parser.fail();
  if (code.startsWith('CI')) parseType(parser);
  if (facts) facts.hasNoReturnType = true;
  return { kind: 'structor', owner, variant: code.replace('I', '') };
}

/** <operator-name> */
export function parseOperatorName(parser: Parser, facts?: NameFacts): Node {
  if (parser.accept('li')) return { kind: 'operator', text: `operator"" ${parser.sourceName()}` };
  if (parser.acceptPattern(/v\d/y)) return { kind: 'operator', text: `operator ${parser.sourceName()}` };
  if (!parser.accept('cv')) {
    const { symbol } = parser.acceptCode(OPERATORS, 2) ?? parser.fail();
    return { kind: 'operator', text: `operator${symbol}` };
  }
  if (facts) facts.hasNoReturnType = true;
  const scope = facts ? { ...parser.scope, forwardReferences: facts.forwardReferences } : parser.scope;
  return { kind: 'conversion', to: parser.with('scope', scope, () => parser.with('isInConversion', true, parseType)) };
}

function parseAbiTags(parser: Parser, untagged: Node): Node {
  let name = untagged;
  while (parser.accept('B')) name = { kind: 'tagged', name, tag: parser.sourceName() };
  return name;
}

const STANDARD_TEMPLATES: Codes<string> = { a: 'allocator', b: 'basic_string' };
const STANDARD_CHAR_TYPES: Codes<string> = { s: 'string', i: 'istream', o: 'ostream', d: 'iostream' };

/** <substitution>, other than St. */
export function parseSubstitution(parser: Parser): Node {
  parser.expect('S');
  const template = parser.acceptCode(STANDARD_TEMPLATES);
  const alias = template ? undefined : parser.acceptCode(STANDARD_CHAR_TYPES);
  const standard = template ? inStd(identifier(template)) : alias && abbreviationOf(alias);
  if (!standard) return parser.substitutions[parser.index(36)] ?? parser.fail();
  return parser.sees('B') ? parser.remember(parseAbiTags(parser, standard)) : standard;
}

function abbreviationOf(alias: string): Node {
  const instance = (name: string, ...rest: Node[]): Node => ({
    kind: 'template',
    name: inStd(identifier(name)),
    arguments: [{ kind: 'builtin', text: 'char' }, ...rest],
  });
  const allocator = alias === 'string' ? [instance('allocator')] : [];
  const meaning = instance(`basic_${alias}`, instance('char_traits'), ...allocator);
  return { kind: 'abbreviation', text: `std::${alias}`, meaning };
}
