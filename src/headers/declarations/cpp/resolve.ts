/** From a type as written to the type that a symbol would hold: names in full, typedefs and defaults written out. */
import type { UnresolvedType } from '../../../model/cpp-interface.js';
import { arrayOf, boundOf, decay, qualify, someType } from '../../../types/parts.js';
import { spellPath } from '../../../types/spell.js';
import type { Type, FunctionSignature, NamePart } from '../../../model/type.js';
import { OPTIONAL_BUILTINS } from './builtin-types.js';
import { evaluate } from './constants.js';
import { MAX_TYPE_SIZE } from './limits.js';
import { CONSTANTS, ENTITIES, isClass, scopeOf, type Entity, type Scope } from './scope.js';

export function resolveType(type: Type, scope: Scope): Type {
  switch (type.kind) {
    case 'named':
      return isClass(type) ? type : resolveName(type, scope);
    case 'qualified':
      return qualify(resolveType(type.type, scope), type.isConst, type.isVolatile);
    case 'pointer':
      return { kind: 'pointer', to: resolveType(type.to, scope) };
    case 'reference':
    case 'rvalue-reference': {
      // A reference to a reference collapses.
      const to = resolveType(type.to, scope);
      return to.kind === 'reference' ? to : { kind: type.kind, to: to.kind === 'rvalue-reference' ? to.to : to };
    }
    case 'member-pointer':
      return { kind: 'member-pointer', owner: resolveType(type.owner, scope), to: resolveType(type.to, scope) };
    case 'array':
      return arrayOf(resolveType(type.element, scope), resolveLength(boundOf(type), scope));
    case 'function':
      return { kind: 'function', signature: resolveSignature(type.signature, scope) };
    case 'unknown':
      return resolveConstant(type.text, scope);
    default:
      return type;
  }
}

function resolveSignature(signature: FunctionSignature, scope: Scope): FunctionSignature {
  const parameters = signature.parameters.map((parameter) => decay(resolveType(parameter, scope)));
  const returns = signature.returns && resolveType(signature.returns, scope);
  const { isVariadic, isConst, isVolatile, refQualifier } = signature;
  return { parameters: withoutVoid(parameters), isVariadic, isConst, isVolatile, refQualifier, returns };
}

export function withoutVoid(parameters: Type[]): Type[] {
  const first = parameters[0];
  return parameters.length === 1 && first?.kind === 'builtin' && first.name === 'void' ? [] : parameters;
}

export function resolvePart(part: NamePart, scope: Scope): NamePart {
  const templateArguments = part.templateArguments?.map((argument) => resolveType(argument, scope));
  return templateArguments ? { name: part.name, templateArguments } : part;
}

/** Follows a name as far as its parts are known, and gives the last entity found and the parts that are left. */
function follow(written: readonly NamePart[], scope: Scope): { entity?: Entity; rest: NamePart[] } {
  const isGlobal = written[0]?.name === '';
  const rest = written.slice(Number(isGlobal)).map((part) => resolvePart(part, scope));
  let entity: Entity | undefined = isGlobal ? { kind: 'namespace', scope: scope.root } : undefined;
  while (rest.length > 0) {
    const { name, templateArguments } = rest[0]!;
    let found: Entity | undefined = entity ? scopeOf(entity)?.find(ENTITIES, name) : scope.lookUp(ENTITIES, name);
    if (found && templateArguments) {
      // Within a template, its name alone is the class at hand, but with arguments it is the template again.
      if (found.kind === 'type') found = scopeOf(found)?.parent?.lookUp(ENTITIES, name);
      found = found?.kind === 'template' ? found.instantiate(templateArguments) : undefined;
    }
    if (!found) break;
    entity = found;
    rest.shift();
  }
  return { entity, rest };
}

export function findEntity(written: readonly NamePart[], scope: Scope): Entity | undefined {
  const { entity, rest } = follow(written, scope);
  return rest.length === 0 ? entity : undefined;
}

export function findConstant(written: readonly NamePart[], scope: Scope): Type | undefined {
  const { name } = written.at(-1)!;
  if (written.length === 1) return scope.lookUp(CONSTANTS, name);
  return scopeOf(findEntity(written.slice(0, -1), scope))?.find(CONSTANTS, name);
}

export function resolveConstant(text: string, scope: Scope): Type {
  const partsOf = (name: string): NamePart[] => name.split('::').map((part) => ({ name: part }));
  return evaluate(text, (name) => findConstant(partsOf(name), scope));
}

function resolveName(written: Type & { kind: 'named' }, scope: Scope): Type {
  const first = written.path[0]!;
  const plain = written.path.length > 1 || first.templateArguments ? undefined : scope.lookUp(ENTITIES, first.name);
  if (plain?.kind === 'type') return plain.type;

  const { entity, rest } = follow(written.path, scope);
  if (rest.length === 0 && entity?.kind === 'type') return entity.type;
  if (rest.length === 0) return { kind: 'named', path: pathOf(entity) };

  const { name } = rest[0]!;
  const isAlone = !entity && rest.length === 1;
  if (isAlone && 'isElaborated' in written && !rest[0]!.templateArguments)
    return declareByMention(rest[0]!, scope.namespace);
  if (isAlone && OPTIONAL_BUILTINS.has(name)) return { kind: 'builtin', name: OPTIONAL_BUILTINS.get(name)! };
  const holder = entity ? scopeOf(entity) : undefined;
  const constant = isAlone ? scope.lookUp(CONSTANTS, name) : rest.length === 1 && holder?.find(CONSTANTS, name);
  return constant || unresolved([...pathOf(entity), ...rest]);
}

/** `struct stat *` declares a class in the nearest namespace, unless a header that was not read has one further out. */
function declareByMention(part: NamePart, namespace: Scope): Type {
  return namespace.parent ? unresolved([...namespace.path, part]) : namespace.declareClass(part.name).type;
}

function pathOf(entity: Entity | undefined): NamePart[] {
  if (entity?.kind === 'namespace') return entity.scope.path;
  if (entity?.kind === 'template') return entity.path;
  return entity?.type.kind === 'named' ? entity.type.path : [];
}

function unresolved(path: NamePart[]): Type {
  const type: UnresolvedType = { kind: 'named', path, isUnresolved: true };
  return withinSizeLimit(type);
}

function resolveLength(length: string | undefined, scope: Scope): string | undefined {
  if (length === undefined) return undefined;
  const constant = resolveConstant(length, scope);
  return constant.kind === 'value' ? constant.text : length;
}

/** Each typedef or default argument can double a type, so one that has grown too large is given up. */
export function withinSizeLimit(type: Type): Type {
  let size = 0;
  if (!someType(type, () => ++size > MAX_TYPE_SIZE)) return type;
  return { kind: 'unknown', text: type.kind === 'named' ? spellPath(type.path.map(({ name }) => ({ name }))) : '...' };
}
