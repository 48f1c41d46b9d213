/** Turns the records of a snapshot back into types. */
import { parseTypeName } from '../../headers/declarations/type-name.js';
import type { Language } from '../../model/declaration.js';
import type { DeclaredTypes } from '../../model/released-types.js';
import { type StoredMember, type StoredType, UNNAMED } from '../../model/stored-types.js';
import type { Field, RecordDefinition, Type, TypeDefinition, VirtualFunction } from '../../model/type.js';
import { mapParts } from '../../types/parts.js';
import { spellPath } from '../../types/spell.js';

/** What the grammars would not take for a type's name is replaced by an identifier while it is parsed. */
const PLACEHOLDER = '__stored';
const VECTOR = /(?:(?:(?:un)?signed|long) )*\w+ __attribute__\(\(vector_size\((\d+)\)\)\)/g;

export class RevivedTypes implements DeclaredTypes {
  readonly definitions: TypeDefinition[] = [];
  private readonly hiddenFields = new Set<string>();
  readonly constructors = new Map<string, 'public' | 'private'>();
  private readonly byName = new Map<string, TypeDefinition>();
  private readonly foreign = new Set<TypeDefinition>();

  constructor(stored: readonly StoredType[]) {
    for (const each of stored) {
      const definition = this.revive(each);
      if (each.foreign) this.foreign.add(definition);
      else this.definitions.push(definition);
      if (each.constructors) this.constructors.set(definition.name, each.constructors);
      // Compilers spell template arguments in their own ways.
      const parsed = definition.name.includes('<') ? parseTypeName(definition.name, 'c++') : undefined;
      if (each.name) this.byName.set(parsed?.kind === 'named' ? spellPath(parsed.path) : each.name, definition);
    }
  }

  isPublic(definition: TypeDefinition): boolean {
    return !this.foreign.has(definition);
  }

  isHidden(record: RecordDefinition, field: Field): boolean {
    return this.hiddenFields.has(`${record.name}::${field.name}`);
  }

  /** The type that the text spells, whose names lead to these definitions. */
  typeOf(text: string, language: Language = 'c', unnamed?: TypeDefinition): Type {
    const replaced: Type[] = [];
    const placeholderFor = (type: Type): string => PLACEHOLDER + (replaced.push(type) - 1);
    const plain = text
      .replace(VECTOR, (name, size: string) => placeholderFor({ kind: 'builtin', name, vectorSize: Number(size) }))
      .replaceAll(UNNAMED, () => placeholderFor({ kind: 'named', path: [], definition: () => unnamed }));
    const link = (written: Type): Type => {
      const type = mapParts(written, link);
      if (type.kind !== 'named') return type;
      const name = spellPath(type.path);
      const original = name.startsWith(PLACEHOLDER) ? replaced[Number(name.slice(PLACEHOLDER.length))] : undefined;
      if (original) return original.kind === 'named' ? { ...original, tag: type.tag } : original;
      return { ...type, definition: () => this.byName.get(name) };
    };
    return link(parseTypeName(plain, language) ?? { kind: 'unknown', text });
  }

  private revive({ name = '', kind, size, align, unknown, members = [], ...more }: StoredType): TypeDefinition {
    const head = { name, size, align, unknownBecause: unknown };
    if (kind === 'enum') {
      const enumerators = members.map(({ enumerator = '', value }) => ({
        name: enumerator,
        value: value === undefined ? undefined : BigInt(value),
      }));
      return { ...head, kind, enumerators };
    }
    // As of a standard class, only the size and the vtable of another library's class are known.
    const traits = { isTrivialForCalls: more.trivial, isFinal: more.final, isStandard: more.foreign };
    const record: RecordDefinition = { ...head, ...traits, kind, bases: [], fields: [], virtuals: [] };
    for (const member of members) {
      const { base, virtual, offset, virtualBase = false } = member;
      if (base) record.bases.push({ type: this.typeOf(base, 'c++'), offset, isVirtual: virtualBase });
      else if (virtual) record.virtuals.push(this.reviveVirtual(virtual, member));
      else record.fields.push(this.reviveField(member));
      if (member.hidden) this.hiddenFields.add(`${name}::${member.field}`);
    }
    return record;
  }

  private reviveField({ field = '', type = '', callback, offset, bit = 0, width, definition }: StoredMember): Field {
    const asCallback = (each: Type): Type =>
      each.kind === 'array' ? mapParts(each, asCallback) : { kind: 'typedef', name: callback!, type: each };
    const revived = this.typeOf(type, 'c', definition && this.revive(definition));
    const bitOffset = offset === undefined ? undefined : 8 * offset + bit;
    return { name: field, type: callback ? asCallback(revived) : revived, bitOffset, bitWidth: width };
  }

  private reviveVirtual(name: string, { type, slot, pure }: StoredMember): VirtualFunction {
    const revived = type === undefined ? undefined : this.typeOf(type, 'c++');
    return { name, signature: revived?.kind === 'function' ? revived.signature : undefined, slot, isPure: pure };
  }
}
