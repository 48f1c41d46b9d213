/** From a type as written to the type that a symbol would hold: names in full, typedefs and defaults written out. */
import { memoize } from '../../../model/collections.js';
import type { NamePart, Type } from '../../../model/type.js';
import { fitsEveryType } from '../../../types/constants/integer.js';
import { constantOf, evaluateText } from '../constants.js';
import { typeResolver, withinSizeLimit } from '../resolve-type.js';
import { CONSTANTS, ENTITIES, isClass, scopeOf, type Entity, type Scope } from './scope.js';

/** Types of some compilers and standards only, which headers for the others may define for themselves. */
const OPTIONAL_BUILTINS = new Map([
  ['char8_t', 'char8_t'],
  ['__float128', '__float128'],
  ['__int128_t', '__int128'],
  ['__uint128_t', 'unsigned __int128'],
]);

export const resolveType = typeResolver<Scope>({
  name: (type, scope) => (isClass(type) ? type : resolveName(type, scope)),
  constant: resolveConstant,
  result: (type) => type,
});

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
  const literal = constantOf(text);
  return literal.kind === 'value'
    ? literal
    : (scope.layouts.constant?.(text, scope) ?? constantType(evaluateIn(text, scope), text));
}

/** The type that a constant is converted to is not worked out, so only a value that fits every type is certain. */
export function constantType(value: bigint | undefined, text: string): Type {
  return value !== undefined && fitsEveryType(value)
    ? { kind: 'value', text: String(value) }
    : { kind: 'unknown', text };
}

export function evaluateIn(text: string, scope: Scope): bigint | undefined {
  return evaluateText(text, scope.model, (name) => {
    const constant = findConstant(
      name.split('::').map((part) => ({ name: part })),
      scope,
    );
    const number = constant?.kind === 'value' ? BigInt(constant.text) : -1n;
    return fitsEveryType(number) ? { number, bits: undefined, isUnsigned: false } : undefined;
  });
}

function resolveName(written: Type & { kind: 'named' }, scope: Scope): Type {
  const first = written.path[0]!;
  const isPlain = written.path.length === 1 && !first.templateArguments;
  const plain = isPlain ? scope.lookUp(ENTITIES, first.name) : undefined;
  if (plain?.kind === 'type') return plain.type;

  const { entity, rest } = isPlain && !plain ? { entity: undefined, rest: written.path } : follow(written.path, scope);
  if (rest.length === 0 && entity?.kind === 'type') return entity.type;
  if (rest.length === 0) return { kind: 'named', path: pathOf(entity) };

  const { name } = rest[0]!;
  const isAlone = !entity && rest.length === 1;
  if (isAlone && 'isElaborated' in written && !rest[0]!.templateArguments)
    return declareByMention(rest[0]!, scope.namespace);
  if (isAlone && OPTIONAL_BUILTINS.has(name)) return { kind: 'builtin', name: OPTIONAL_BUILTINS.get(name)! };
  const holder = entity ? scopeOf(entity) : undefined;
  const constant = isAlone ? scope.lookUp(CONSTANTS, name) : rest.length === 1 && holder?.find(CONSTANTS, name);
  if (constant) return scope.layouts.constant?.(constant, scope) ?? constant;
  return isPlain ? unresolvedName(name, scope.root) : unresolved([...pathOf(entity), ...rest]);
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

const unresolvedNamesIn = memoize<Scope, Map<string, Type>>(() => new Map());

/** One type serves all uses of a name, such as the thousands of another library's `GLint`. */
function unresolvedName(name: string, root: Scope): Type {
  const known = unresolvedNamesIn(root);
  return known.get(name) ?? known.set(name, unresolved([{ name }])).get(name)!;
}

function unresolved(path: NamePart[]): Type {
  return withinSizeLimit({ kind: 'named', path, isUnresolved: true });
}
