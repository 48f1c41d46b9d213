/** Declarations of functions, variables and typedefs. */
import { isFullyKnown, VOID } from '../../../types/parts.js';
import type { Type } from '../../../model/type.js';
import { belongsToBody } from '../layout/layout-attributes.js';
import type { Context } from './context.js';
import { parseDeclarators, partsOfDeclarator, type Declarator } from '../declarators.js';
import { declareEntity, type DeclaredName } from './entities.js';
import { withinSizeLimit } from '../resolve-type.js';
import { resolveConstant, resolveType } from './resolve.js';
import type { Scope } from './scope.js';
import type { Span } from '../source.js';
import { findStatement, type Statement } from '../statement.js';
import { postponeC, takeShortcut } from './shortcuts.js';
import { closingOf, dropUnknownMacros } from './unknown-macros.js';
import type { ReducedDeclaration, Word } from '../words.js';
import { CppWordReader } from './words.js';

/** Attributes that make a typedef another type than the one that it spells. */
const TYPE_ATTRIBUTES = /^(mode|vector_size|ext_vector_type|neon_vector_type|neon_polyvector_type|altivec)$/;

/** Returns the index past the declaration. `definedType` is a class or enum that is defined at its start. */
export function readDeclaration(span: Span, context: Context, definedType?: Span & { type: Type }): number {
  const { source, collector } = context;
  const statement = findStatement(source, { start: definedType?.end ?? span.start, end: span.end });
  statement.start = span.start;
  const { layouts } = context.reading;
  const matters = collector || (!layouts && context.linkage === 'c' && context.scope.kind === 'namespace');
  if (!matters && source.find(statement, 'typedef') === statement.end) {
    layouts?.addConstants(statement, context);
    return statement.next;
  }
  if (collector && !definedType && takeShortcut(statement, context, readType)) {
    collector.passOver(statement.start, statement.next);
    return statement.next;
  }
  const read = (): void => readDeclarators(statement, context, definedType);
  if (layouts || definedType || context.linkage !== 'c' || !postponeC(statement, context, read)) read();
  return statement.next;
}

function readDeclarators(statement: Statement, context: Context, definedType?: Span & { type: Type }): void {
  const { source, collector } = context;
  const reduced = new CppWordReader(source, statement, definedType, !collector).readAll();
  const { declarators, doubtful } = parse(reduced.words, context);
  if (!declarators) return reportUnread(statement, reduced, context);

  const { specifiers } = reduced;
  if (definedType) reduced.attributes = reduced.attributes.filter((each) => !belongsToBody(source, each));
  declarators.forEach(({ path, name, type }, position) => {
    const { attributes, initializer } = partsOfDeclarator(reduced, declarators, position);
    const value = initializer && source.spell(initializer);
    declare({ path, name, type, specifiers, attributes, value, hasBody: statement.hasBody, doubtful }, context);
  });
}

function readType(statement: Statement, context: Context): Type | undefined {
  const { words } = new CppWordReader(context.source, statement, undefined, false).readAll();
  return parse(words, context).declarators?.[0]?.type;
}

function declare(written: DeclaredName, context: Context): void {
  const { path, type, specifiers, attributes, value } = written;
  const { scope } = context;
  const { name } = path.at(-1)!;
  if (specifiers.has('typedef')) {
    const isAltered = attributes.some((attribute) => TYPE_ATTRIBUTES.test(attribute.name));
    const plain = resolveType(type, scope);
    const meant = context.reading.layouts?.typedefOf(name, plain, attributes, scope);
    declareTypedef(context, name, meant ?? (isAltered ? { kind: 'unknown', text: name } : plain), written.name!.index);
    return;
  }
  if (type.kind !== 'function' && path.length === 1) {
    const isKnown = value !== undefined && (specifiers.has('constexpr') || type.kind === 'qualified');
    scope.constants.set(name, isKnown ? resolveConstant(value, scope) : { kind: 'unknown', text: name });
  }
  declareEntity(written, context);
}

/** A later typedef replaces an earlier one, such as the built-in description of a standard type, unless it is not fully known. */
export function declareTypedef({ scope, collector, access }: Context, name: string, type: Type, index: number): void {
  if (access !== 'private') {
    collector?.privateClasses.expose(type, scope);
    collector?.addInstance(type, { start: index, end: index + 1 }, scope);
  }
  const bounded = withinSizeLimit(type);
  if (!scope.entities.has(name) || isFullyKnown(bounded)) scope.entities.set(name, { kind: 'type', type: bounded });
  scope.view?.noteDeclared(scope, name, scope.entities.get(name)!);
}

function parse(words: Word[], context: Context): { declarators?: Declarator[]; doubtful?: string } {
  const attempt = (candidate: Word[]): Declarator[] | undefined => {
    const typed = withReturnType(candidate, context.scope);
    return typed && parseDeclarators(context.reading.parser, typed);
  };
  const declarators = attempt(words);
  if (declarators) return { declarators };
  const cleaned = dropUnknownMacros(words, context.scope);
  return cleaned.words.length < words.length ? { declarators: attempt(cleaned.words), doubtful: cleaned.doubtful } : {};
}

/** Gives a constructor or destructor a return type, so that it parses as any function. Nothing else may lack one. */
export function withReturnType(words: Word[], scope: Scope): Word[] | undefined {
  const names: string[] = [];
  let index = 0;
  for (let angles = 0; index < words.length; index++) {
    const { shape, text } = words[index]!;
    if (shape === '<' || shape === '>') angles += shape === '<' ? 1 : -1;
    else if (angles > 0 || shape === '::') continue;
    else if (shape === 'x' && (index === 0 || words[index - 1]!.shape === '::')) names.push(text);
    else break;
  }
  if (names.length === 0 || words[index]?.shape !== '(') return words;
  const isDeclaratorInParentheses =
    /^[*&]/.test(words[index + 1]?.shape ?? '') || /^[([]$/.test(words[closingOf(words, index) + 1]?.shape ?? '');
  if (isDeclaratorInParentheses) return words;

  const name = names.at(-1)!;
  const isSpecial =
    names.length > 1 || name.startsWith('~') || (scope.kind === 'class' && name === scope.path.at(-1)!.name);
  const nothing: Word = { shape: 'int', text: '', index: words[0]!.index, type: VOID };
  return isSpecial ? [nothing, ...words] : undefined;
}

/** Reports a declaration that was not understood, unless it is plain that it needs no symbol. */
function reportUnread(statement: Statement, { words, specifiers }: ReducedDeclaration, context: Context): void {
  const { scope, collector } = context;
  const has = (shape: string): boolean => words.some((word) => word.shape === shape);
  if (statement.hasBody) {
    const name = words.find((_, index) => words[index + 1]?.shape === '(');
    if (name && has('::')) collector?.addUnreadDefinition(name.text);
    if (scope.kind === 'class' || specifiers.has('static')) return;
  }
  if (specifiers.has('inline') || specifiers.has('constexpr')) return;
  const isFriendClass = specifiers.has('friend') && !has('(');
  const isField = scope.kind === 'class' && !specifiers.has('static') && !has('(');
  const isDeductionGuide = has('->') && words[0]?.shape === 'x' && words[1]?.shape === '(';
  if (words.length === 0 || isFriendClass || isField || isDeductionGuide || specifiers.has('typedef')) return;
  collector?.notUnderstood(statement);
}
