/** Turns a release's types into the records of a snapshot. */
import { compareText } from '../model/collections.js';
import type { ReadLibrary, StoredLibrary } from '../model/release.js';
import type { DeclaredTypes, TypeSet } from '../model/released-types.js';
import { integerForJson, type StoredMember, type StoredType, UNNAMED } from '../model/stored-types.js';
import type { Field, RecordDefinition, Type, TypeDefinition, VirtualFunction } from '../model/type.js';
import { callbackOf, nameOf } from '../types/changes/naming.js';
import { vtableOf } from '../types/changes/virtuals.js';
import { mapParts, someType, unqualified, VOID } from '../types/parts.js';
import { spellCType } from '../types/spell.js';
import { typedefsByType } from './renames.js';

/** Unnamed records within each other are stored to this depth, which stays under that of the JSON reader. */
const MOST_UNNAMED_DEPTH = 12;
/** Debug information does not have these, and `trivial` only for C++. */
const HEADERS_ONLY = new Set(['align', 'constructors', 'hidden', 'final']);

export function withStoredTypes(library: ReadLibrary): StoredLibrary {
  const { declared, compiled } = library;
  const [prototypes, debugPrototypes] = (['type', 'debugType'] as const).map((key) =>
    library.symbols.flatMap((symbol) => symbol[key] ?? []),
  );
  const types = declared && storeTypes(prototypes!, declared);
  const repeats = new Set(types?.map(asDebugInformation));
  const typedefs = [...typedefsByType([...debugPrototypes!, ...prototypes!])]
    .flatMap(([type, names]) => names.flatMap((name) => (name === type ? [] : [[name, type] as const])))
    .sort(([a], [b]) => compareText(a, b));
  return {
    ...library,
    symbols: library.symbols.map((symbol) => {
      const text = symbol.debugType && spellCType(symbol.debugType);
      return { ...symbol, debugPrototype: symbol.type && spellCType(symbol.type) === text ? undefined : text };
    }),
    typedefs: typedefs.length > 0 ? Object.fromEntries(typedefs) : undefined,
    types,
    debugTypes:
      compiled && storeTypes(debugPrototypes!, compiled).filter((each) => !repeats.has(asDebugInformation(each))),
  };
}

function asDebugInformation(type: StoredType): string {
  return JSON.stringify(type, (key, value: unknown) =>
    HEADERS_ONLY.has(key) || (key === 'trivial' && value) ? undefined : value,
  );
}

/** The public types that the set lists or the prototypes lead to, and the outline of others that those hold. */
function storeTypes(prototypes: Type[], set: TypeSet & Partial<DeclaredTypes>): StoredType[] {
  const found = new Map(set.definitions.map((each) => [nameOf(each), each]));
  const ambiguous = new Set<string>();
  const meet = (type: Type, isByValue: boolean): void => {
    const bare = unqualified(type);
    if (bare.kind === 'array') return meet(bare.element, isByValue);
    if (bare.kind === 'function')
      return [...bare.signature.parameters, bare.signature.returns ?? []].flat().forEach((each) => meet(each, true));
    if ('to' in bare) return meet(bare.to, false);
    if (bare.kind !== 'named') return;
    for (const argument of bare.path.at(-1)?.templateArguments ?? []) meet(argument, false);
    const definition = bare.definition?.();
    if (!definition?.name || !(isByValue || set.isPublic(definition))) return;
    const known = found.get(definition.name) ?? definition;
    found.set(definition.name, known);
    if (known.size !== definition.size || known.place?.line !== definition.place?.line) ambiguous.add(definition.name);
  };
  const spell = (type: Type): string => {
    meet(type, true);
    return spellCType(withUnnamedSaid(type));
  };

  const storeField = (record: RecordDefinition, field: Field, depth: number): StoredMember => {
    const { name, type, bitOffset, bitWidth } = field;
    const unnamed = depth < MOST_UNNAMED_DEPTH ? unnamedIn(type) : undefined;
    const element = unqualified(type);
    return {
      field: name || undefined,
      type: spell(type),
      callback: callbackOf(element.kind === 'array' ? element.element : type)?.name,
      offset: bitOffset === undefined ? undefined : Math.floor(bitOffset / 8),
      bit: bitOffset === undefined || bitWidth === undefined ? undefined : bitOffset % 8,
      width: bitWidth,
      hidden: set.isHidden?.(record, field) || undefined,
      definition: unnamed && store(unnamed, depth + 1),
    };
  };
  const storeVirtual = ({ name, signature, slot, isPure }: VirtualFunction): StoredMember => {
    const type = signature && spell({ kind: 'function', signature: { returns: VOID, ...signature } });
    return { virtual: name, type, slot, pure: isPure || undefined };
  };
  const storeMembers = (definition: TypeDefinition, depth: number): StoredMember[] => {
    if (definition.kind === 'enum')
      return definition.enumerators.map(({ name, value }) => ({ enumerator: name, value: integerForJson(value) }));
    const { bases, fields, virtuals } = definition;
    return [
      ...bases.map(({ type, offset, isVirtual }) => ({
        base: spell(type),
        offset,
        virtualBase: isVirtual || undefined,
      })),
      ...fields.flatMap((field) => (field.name || unnamedIn(field.type) ? storeField(definition, field, depth) : [])),
      ...virtuals.map(storeVirtual),
    ];
  };
  const store = (definition: TypeDefinition, depth: number): StoredType => {
    const { name, kind, size, align, unknownBecause } = definition;
    const record = definition.kind === 'enum' ? undefined : definition;
    const head = { name: name || undefined, kind, size, align, trivial: record?.isTrivialForCalls };
    if (name && !set.isPublic(definition))
      return { ...head, foreign: true, members: record && [...vtableOf(record).values()].map(storeVirtual) };
    const members = storeMembers(definition, depth);
    return {
      ...head,
      final: record?.isFinal || undefined,
      constructors: set.constructors?.get(name),
      unknown: unknownBecause,
      members,
    };
  };

  for (const type of prototypes) meet(type, true);
  const stored: [string, StoredType][] = [];
  // The map grows while it is walked.
  for (const [name, definition] of found) if (name !== '') stored.push([name, store(definition, 0)]);
  return stored
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, type]) =>
      ambiguous.has(name) ? { name, kind: type.kind, unknown: 'several types have this name' } : type,
    );
}

function isUnnamed(type: Type): type is Type & { kind: 'named' } {
  return type.kind === 'named' && (type.path.length === 0 || type.definition?.()?.name === '');
}

function unnamedIn(type: Type): TypeDefinition | undefined {
  let found: TypeDefinition | undefined;
  someType(type, (part) => isUnnamed(part) && (found = part.definition?.()) !== undefined);
  return found;
}

function withUnnamedSaid(type: Type): Type {
  return isUnnamed(type) ? { ...type, path: [{ name: UNNAMED }] } : mapParts(type, withUnnamedSaid);
}
