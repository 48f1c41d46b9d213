/** The top of the grammar in section 5.1 of the Itanium C++ ABI. Comments in this folder name its productions. */
import type { Codes } from '../cursor.js';
import { Undecodable } from '../limits.js';
import { type NameFacts, parseName } from './parse-name.js';
import { parseConstraint, parseTemplateArgument } from './parse-template.js';
import { NO_QUALIFIERS, parseParameters, parseType } from './parse-type.js';
import { newScope, Parser } from './parser.js';
import { type ForwardReference, type Node, phrase, type Signature } from './tree.js';

/** <mangled-name>, given what follows its `_Z`. */
export function parseItanium(text: string): Node {
  try {
    return parseWhole(new Parser(text));
  } catch (error) {
    if (!(error instanceof Undecodable) || !text.includes('sr')) throw error;
    // Only the rest of the name shows which of the two grammars of a dependent scope it follows.
    return parseWhole(Object.assign(new Parser(text), { hasTypesAsScopes: true }));
  }
}

/** The <name> with which a <mangled-name> starts, whatever follows it. */
export function parseLeadingName(text: string): Node {
  return parseName(new Parser(text), noFacts());
}

function noFacts(): NameFacts {
  const forwardReferences: ForwardReference[] = [];
  return {
    qualifiers: NO_QUALIFIERS,
    refQualifier: '',
    isTemplate: false,
    hasNoReturnType: false,
    forwardReferences,
  };
}

function parseWhole(parser: Parser): Node {
  const encoding = parseEncoding(parser);
  if (parser.isAtEnd) return encoding;
  // Compilers mark their copies and parts of an entity with suffixes: `.cold`, `.constprop.0`, `$tlv$init`.
  const suffix = parser.acceptPattern(/[.$].*/sy) || parser.fail();
  return { kind: 'special', code: 'suffix', subject: encoding, text: phrase`${encoding} (${suffix})` };
}

/** The body of one of Apple's blocks, given the encoding of the function that holds it. */
export function parseBlock(text: string): Node {
  const subject = parseItanium(text);
  return { kind: 'special', code: 'block', subject, text: phrase`invocation function for block in ${subject}` };
}

/** <encoding>, whose template parameters have nothing to do with those around it. */
export function parseEncoding(parser: Parser): Node {
  parser.enter();
  const outer = parser.scope;
  parser.scope = newScope();
  const encoding = parser.seesOneOf('TG') ? parseSpecialName(parser) : parseEntity(parser);
  parser.scope = outer;
  return parser.leave(encoding);
}

function parseEntity(parser: Parser): Node {
  const facts = noFacts();
  const name = parseName(parser, facts);
  for (const reference of facts.forwardReferences) {
    reference.argument = parser.scope.levels[0]?.[reference.index] ?? parser.fail();
  }
  if (isAtEndOfEncoding(parser)) return name;

  const conditions = parser.accept('Ua9enable_ifI') && parser.until('E', parseTemplateArgument);
  const signature: Signature = {
    returns: facts.isTemplate && !facts.hasNoReturnType ? parseType(parser) : undefined,
    parameters: parseParameters(parser, () => isAtEndOfEncoding(parser) || parser.sees('Q')),
    qualifiers: facts.qualifiers,
    refQualifier: facts.refQualifier,
  };
  if (conditions) signature.trailer = phrase`[enable_if:${conditions}]`;
  if (parser.accept('Q')) signature.trailer = phrase`requires ${parseConstraint(parser)}`;
  return { kind: 'function', name, signature };
}

function isAtEndOfEncoding(parser: Parser): boolean {
  return parser.isAtEnd || parser.seesOneOf('E.$');
}

const SPECIAL_NAMES: Codes<[title: string, parseSubject: (parser: Parser) => Node]> = {
  TV: ['vtable for', (parser) => parseType(parser)],
  TT: ['VTT for', (parser) => parseType(parser)],
  TI: ['typeinfo for', (parser) => parseType(parser)],
  TS: ['typeinfo name for', (parser) => parseType(parser)],
  TA: ['template parameter object for', (parser) => parseTemplateArgument(parser)],
  TW: ['thread-local wrapper routine for', (parser) => parseName(parser)],
  TH: ['thread-local initialization routine for', (parser) => parseName(parser)],
  Th: ['non-virtual thunk to', (parser) => parseAfter(parser, /n?\d+_/y)],
  Tv: ['virtual thunk to', (parser) => parseAfter(parser, /n?\d+_n?\d+_/y)],
  Tc: ['covariant return thunk to', (parser) => parseAfter(parser, /(?:(?:h|vn?\d+_)n?\d+_){2}/y)],
  GV: ['guard variable for', (parser) => parseName(parser)],
  GR: ['reference temporary for', parseTemporary],
  GT: ['transaction clone for', (parser) => parseAfter(parser, /[tn]/y)],
  GA: ['hidden alias for', parseEncoding],
  GI: ['initializer for module', parseModuleName],
};

/** <special-name> */
function parseSpecialName(parser: Parser): Node {
  const code = parser.take(2);
  if (code === 'TC') {
    const subject = parseType(parser);
    parser.number();
    parser.expect('_');
    return { kind: 'special', code, subject, text: phrase`construction vtable for ${parseType(parser)}-in-${subject}` };
  }
  const [title, parseSubject] = SPECIAL_NAMES[code] ?? parser.fail();
  const subject = parseSubject(parser);
  return { kind: 'special', code, subject, text: phrase`${title} ${subject}` };
}

/** An encoding, after details that are not shown, such as a thunk's <call-offset>. */
function parseAfter(parser: Parser, details: RegExp): Node {
  return parser.acceptPattern(details) ? parseEncoding(parser) : parser.fail();
}

function parseTemporary(parser: Parser): Node {
  const name = parseName(parser);
  parser.acceptPattern(/[0-9A-Z]*_/y);
  return name;
}

function parseModuleName(parser: Parser): Node {
  return { kind: 'module', text: parser.moduleName() || parser.fail() };
}
