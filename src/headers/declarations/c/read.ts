/** The functions and variables with external linkage that a C unit declares. */
import { groupBy, lazy } from '../../../model/collections.js';
import type { Declaration, HeaderProblem } from '../../../model/declaration.js';
import type { Type, TypeDefinition } from '../../../model/type.js';
import { unqualified } from '../../../types/parts.js';
import { applyAttributes, applyPragmas, type Attribute } from '../attributes.js';
import { argumentBytesOf } from '../calling-convention.js';
import { notUnderstood } from '../tokens.js';
import type { Token, TranslationUnit } from '../../unit.js';
import type { Entity } from './parse.js';
import { Scope } from './scope.js';
import { TypeReader } from './types.js';

export interface UnitDeclarations {
  declarations: Declaration[];
  problems: HeaderProblem[];
  types(): TypeDefinition[];
  typeOf(name: string, depth?: 'complete'): Type | undefined;
}

export function readCUnit(unit: TranslationUnit, { prototypes = false } = {}): UnitDeclarations {
  const foreign = lazy(() => new Scope(unit.foreignTokens(), unit));
  const scope = new Scope(unit.tokens, unit, foreign);
  const { source, entities } = scope;
  const foreignTypes = lazy((): TypeReader => new TypeReader(foreign(), unit, () => types));
  const types = new TypeReader(scope, unit, foreignTypes);
  const declarations: Declaration[] = [];
  const byName = groupBy(entities, (entity) => entity.name);
  byName.forEach((namesakes) => {
    const redeclarations = namesakes.some(isInternal)
      ? unaffectedByInternal(namesakes, source.tokens, unit)
      : namesakes;
    if (redeclarations.length === 0) return;
    const declaration = merge(redeclarations, scope, unit);
    if (prototypes) declaration.type = types.typeOf(redeclarations.at(-1)!);
    if (unit.target.format === 'coff' && (declaration.callingConvention ?? 'cdecl') !== 'cdecl')
      addCallingFacts(declaration, types.typeOf(redeclarations[0]!), unit);
    declarations.push(declaration);
  });
  applyPragmas(declarations, source.lifted.pragmas);
  const unread = scope.unread.flatMap((span) =>
    notUnderstood(source.slice(span), unit, (excerpt) => `this declaration is not understood: ${excerpt}`),
  );
  const problems = unread.concat(undefinedMacroProblems(entities, source.tokens, unit));
  const noTypes = lazy((): TypeReader => new TypeReader(new Scope([], unit), unit, ownTypes));
  const ownTypes = lazy((): TypeReader => new TypeReader(scope, unit, noTypes));
  const typeOf: UnitDeclarations['typeOf'] = (name, depth) => {
    const entity = byName.get(name)?.findLast(({ specifiers }) => !specifiers.has('static'));
    if (!entity || !depth) return entity && ownTypes().typeOf(entity);
    const type = types.typeOf(entity);
    return type && types.withForeignTypes(type);
  };
  return { declarations, problems, typeOf, types: () => types.definitions().all() };
}

function isInternal({ specifiers }: Entity): boolean {
  return specifiers.has('static') || specifiers.has('typedef');
}

/** A `static` in one header does not take the linkage from a prototype in another that users include without it. */
function unaffectedByInternal(namesakes: Entity[], tokens: readonly Token[], unit: TranslationUnit): Entity[] {
  const internal = namesakes.filter(isInternal).map(({ index }) => tokens[index]!);
  const isApart = ({ index }: Entity): boolean => !internal.some((other) => unit.bringsAlong(tokens[index]!, other));
  return namesakes.filter((entity) => !isInternal(entity) && !entity.statement.hasBody && isApart(entity));
}

function addCallingFacts(declaration: Declaration, declared: Type | undefined, { target }: TranslationUnit): void {
  const type = declared && unqualified(declared);
  if (type?.kind !== 'function') return;
  // Only the caller knows how much a variadic call pushed, so compilers fall back to cdecl.
  if (type.signature.isVariadic) declaration.callingConvention = 'cdecl';
  declaration.argumentBytes = argumentBytesOf(type.signature, target);
}

function merge(entities: Entity[], scope: Scope, unit: TranslationUnit): Declaration {
  const first = entities[0]!;
  const attributes =
    entities.length === 1 ? attributesOf(first, scope) : entities.flatMap((entity) => attributesOf(entity, scope));
  const isFunction = scope.isFunction(first);
  const isThreadLocal = first.specifiers.has('thread_local') || attributes.some(({ name }) => name === 'thread');
  const definition = entities.find((entity) => (isFunction ? entity.statement.hasBody : definesVariable(entity)));
  const nameToken = scope.source.tokens[(definition ?? first).index]!;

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
  return entity.hasInitializer || !(entity.specifiers.has('extern') || entity.repair);
}

/** C17 6.7.4, and the reverse rule of GNU C89, for a function whose body is in a header. */
function applyInlineRules(
  declaration: Declaration,
  entities: Entity[],
  attributes: Attribute[],
  unit: TranslationUnit,
): void {
  const marked = (name: string): boolean => attributes.some((attribute) => attribute.name === name);
  const definition = entities.find((entity) => entity.statement.hasBody)!;
  if (definition.repair || entities.some((entity) => entity.specifiers.has('forceinline'))) {
    declaration.form = 'self-contained';
    return;
  }
  if (!entities.some((entity) => entity.specifiers.has('inline'))) return;

  const isGnu = marked('gnu_inline') || /^(c|gnu)(89|90)$/.test(unit.standard);
  const emitsBody = isGnu
    ? entities.some((entity) => entity.specifiers.has('inline') && !entity.specifiers.has('extern'))
    : entities.some((entity) => !entity.specifiers.has('inline') || entity.specifiers.has('extern'));
  // MSVC gives C the inline of C++: a mergeable copy wherever one is needed.
  if (unit.target.abi === 'msvc' || (marked('always_inline') && !emitsBody)) declaration.form = 'self-contained';
  else if (!emitsBody) {
    declaration.form = 'inline-definition';
    if (isGnu) declaration.isGnuInline = true;
  }
}

/** A function that is declared by a typedef has that typedef's calling convention too. */
function attributesOf({ attributes, derivation, typeName }: Entity, scope: Scope): Attribute[] {
  const typedef = derivation === 'plain' && scope.typedef(typeName);
  return typedef ? typedef.attributes.filter(({ name }) => name.endsWith('call')).concat(attributes) : attributes;
}

/** One for each word that had to be ignored, at its first use. */
function undefinedMacroProblems(entities: Entity[], tokens: readonly Token[], unit: TranslationUnit): HeaderProblem[] {
  const problems = new Map<string, HeaderProblem>();
  for (const { repair } of entities.filter((entity) => entity.repair)) {
    for (const index of repair!.macroIndexes) {
      const token = tokens[index]!;
      if (problems.has(token.text)) continue;
      const message = `${token.text} is not defined, and was read as a macro that expands to nothing`;
      problems.set(token.text, { cause: 'undefined-macro', subject: token.text, message, place: unit.placeOf(token) });
    }
  }
  return [...problems.values()];
}
