/** The functions and variables with external linkage that a C unit declares. */
import { groupBy } from '../../../model/collections.js';
import type { Declaration, HeaderProblem } from '../../../model/declaration.js';
import { applyAttributes, applyPragmas, type Attribute, liftAttributes, type LiftedTokens } from '../attributes.js';
import { excerptOf } from '../tokens.js';
import type { Token, TranslationUnit } from '../../unit.js';
import { KEYWORDS, type KeywordRole } from './keywords.js';
import { nameIndexOf } from './parse.js';
import { type Entity, foreignScopeOf, Scope } from './scope.js';
import { TypeReader } from './types.js';

export interface UnitDeclarations {
  declarations: Declaration[];
  problems: HeaderProblem[];
}

interface Reading {
  unit: TranslationUnit;
  lifted: LiftedTokens;
  scope: Scope;
}

export function readCUnit(unit: TranslationUnit, { prototypes = false } = {}): UnitDeclarations {
  const lifted = liftAttributes(unit.tokens);
  const scope = new Scope(lifted.tokens, unit, foreignScopeOf(unit));
  const problems: HeaderProblem[] = [];
  const entities = scope.readAll((tokens) => {
    if (KEYWORDS.get(tokens[0]!.text) !== 'assertion') problems.push(notUnderstood(tokens, unit));
  });

  const types = new TypeReader(scope, unit);
  const declarations: Declaration[] = [];
  const reading = { unit, lifted, scope };
  groupBy(entities, (entity) => entity.name).forEach((redeclarations) => {
    if (redeclarations.some(needsNoSymbol)) return;
    const declaration = merge(redeclarations, reading);
    if (prototypes) declaration.prototype = types.prototypeOf(redeclarations.at(-1)!);
    if (declaration.callingConvention && unit.target.format === 'coff')
      types.addCallingFacts(declaration, redeclarations[0]!);
    declarations.push(declaration);
  });
  applyPragmas(declarations, lifted.pragmas);
  return { declarations, problems: problems.concat(undefinedMacroProblems(entities, lifted.tokens, unit)) };
}

function has({ declaration }: Entity, specifier: KeywordRole): boolean {
  return declaration.specifiers.includes(specifier);
}

function needsNoSymbol(entity: Entity): boolean {
  return has(entity, 'static') || has(entity, 'typedef');
}

function merge(entities: Entity[], reading: Reading): Declaration {
  const { unit, lifted, scope } = reading;
  const first = entities[0]!;
  const attributes =
    entities.length === 1 ? attributesOf(first, reading) : entities.flatMap((entity) => attributesOf(entity, reading));
  const isFunction = scope.isFunction(first);
  const isThreadLocal = has(first, 'thread') || attributes.some(({ name }) => name === 'thread');
  const definition = entities.find((entity) =>
    isFunction ? entity.declaration.extent.hasBody : definesVariable(entity),
  );
  const { declaration: parsed, declarator } = definition ?? first;
  const nameToken = lifted.tokens[nameIndexOf(parsed, declarator)]!;

  const declaration: Declaration = {
    name: first.name,
    kind: isFunction ? 'function' : isThreadLocal ? 'thread-local' : 'variable',
    linkage: 'c',
    form: definition ? 'defined' : 'declared',
    place: unit.placeOf(nameToken),
    conditions: unit.conditionsOf(nameToken),
  };
  if (isFunction === undefined) declaration.isKindAssumed = true;
  if (definition && isFunction) applyInlineRules(declaration, entities, attributes, unit);
  applyAttributes(declaration, attributes, unit);
  // dllimport implies extern.
  if (!isFunction && declaration.dllStorage === 'import' && declaration.form === 'defined')
    declaration.form = 'declared';
  return declaration;
}

/** A word that was ignored may have stood for `extern`. */
function definesVariable(entity: Entity): boolean {
  return entity.declarator.hasInitializer || !(has(entity, 'extern') || entity.declaration.repair);
}

/** C17 6.7.4, and the reverse rule of GNU C89, for a function whose body is in a header. */
function applyInlineRules(
  declaration: Declaration,
  entities: Entity[],
  attributes: Attribute[],
  unit: TranslationUnit,
): void {
  const marked = (name: string): boolean => attributes.some((attribute) => attribute.name === name);
  const definition = entities.find((entity) => entity.declaration.extent.hasBody)!;
  if (definition.declaration.repair || entities.some((entity) => has(entity, 'forceinline'))) {
    declaration.form = 'self-contained';
    return;
  }
  if (!entities.some((entity) => has(entity, 'inline'))) return;

  const isGnu = marked('gnu_inline') || /^(c|gnu)(89|90)$/.test(unit.standard);
  const emitsBody = isGnu
    ? entities.some((entity) => has(entity, 'inline') && !has(entity, 'extern'))
    : entities.some((entity) => !has(entity, 'inline') || has(entity, 'extern'));
  // MSVC gives C the inline of C++: a mergeable copy wherever one is needed.
  if (unit.target.abi === 'msvc' || (marked('always_inline') && !emitsBody)) declaration.form = 'self-contained';
  else if (!emitsBody) {
    declaration.form = 'inline-definition';
    if (isGnu) declaration.isGnuInline = true;
  }
}

/** Those among its specifiers, in its own declarator and just after it, but not in parameter lists or bodies. */
function attributesOf(entity: Entity, reading: Reading): Attribute[] {
  const { attributes } = reading.lifted;
  const found: Attribute[] = [];
  if (attributes.size === 0) return found;
  const { specifierIndexes, shapeIndexes, shape, extent, typeName } = entity.declaration;
  const { start, end, derivation } = entity.declarator;
  const keep = (attribute: Attribute): number => found.push(attribute);

  const inherits = derivation === 'plain' && typeName !== undefined && !has(entity, 'typedef');
  const typedef = inherits && reading.scope.typedef(typeName);
  if (typedef) attributesOf(typedef, reading).forEach((each) => each.name.endsWith('call') && keep(each));
  for (let at = 0; at < specifierIndexes.length; at++) attributes.get(specifierIndexes[at]!)?.forEach(keep);
  for (let offset = start; offset <= end; offset++) {
    // In `int (__stdcall *f(void))(int)`, the convention is that of the function pointed to.
    if (shape[offset] === '*' && shape[offset - 1] === '(') continue;
    attributes.get(shapeIndexes[offset] ?? extent.end)?.forEach(keep);
  }
  return found;
}

function notUnderstood(tokens: Token[], unit: TranslationUnit): HeaderProblem {
  const subject = excerptOf(tokens);
  return {
    cause: 'not-understood',
    subject,
    message: `this declaration is not understood: ${subject}`,
    place: unit.placeOf(tokens[0]!),
  };
}

/** One for each word that had to be ignored, at its first use. */
function undefinedMacroProblems(entities: Entity[], tokens: Token[], unit: TranslationUnit): HeaderProblem[] {
  const problems = new Map<string, HeaderProblem>();
  for (const { declaration } of entities.filter((entity) => entity.declaration.repair)) {
    for (const index of declaration.repair!.macroIndexes) {
      const token = tokens[index]!;
      if (problems.has(token.text)) continue;
      const message = `${token.text} is not defined, and was read as a macro that expands to nothing`;
      problems.set(token.text, { cause: 'undefined-macro', subject: token.text, message, place: unit.placeOf(token) });
    }
  }
  return [...problems.values()];
}
