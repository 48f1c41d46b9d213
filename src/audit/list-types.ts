/** The definitions of types as `decls --types` gives them. */
import type { ListedField, ListedType } from '../model/declaration-list.js';
import type { Language } from '../model/declaration.js';
import { integerForJson } from '../model/stored-types.js';
import type { Target } from '../model/target.js';
import type { Field, RecordDefinition, TypeDefinition } from '../model/type.js';
import { definitionOf, extentOf } from '../types/layout/extent.js';
import { holesOf, tablePointersOf } from '../types/layout/holes.js';
import { spellCType, spellSignature, spellType } from '../types/spell.js';

export function listType(definition: TypeDefinition, language: Language, target: Target): ListedType {
  const { name, kind, place, size, align, unknownBecause } = definition;
  // The size of an enum can be known where a value is not. The list keeps to one meaning: a type with a size is fully known.
  const head = { name, kind, ...place!, ...(unknownBecause ? { unknownBecause } : { size, align }) };
  if (definition.kind === 'enum') {
    const enumerators = definition.enumerators.map(({ name, value }) => ({ name, value: integerForJson(value) }));
    return { ...head, enumerators };
  }
  const fields = definition.fields.map((field) => listField(field, language, target));
  return { ...head, fields, holes: holesOf(definition), ...(language === 'c++' && classPartsOf(definition)) };
}

function classPartsOf(definition: RecordDefinition): Partial<ListedType> {
  return {
    bases: definition.bases.map(({ type, isVirtual, offset }) => ({ type: spellType(type), isVirtual, offset })),
    tablePointers: tablePointersOf(definition),
    virtuals: definition.virtuals.map(({ name, signature, slot, isPure }) => ({
      signature: name + (signature ? spellSignature(signature) : ''),
      slot,
      isPure: isPure || undefined,
    })),
    isTrivialForCalls: definition.isTrivialForCalls,
  };
}

function listField({ name, type, bitOffset, bitWidth }: Field, language: Language, target: Target): ListedField {
  const spell = language === 'c' ? spellCType : spellType;
  const definition = definitionOf(type);
  const isUnnamed = definition?.name === '' && definition.kind !== 'enum';
  return {
    name,
    type: isUnnamed ? definition.kind : spell(type).trimEnd(),
    declaration: isUnnamed ? undefined : spell(type, name).replace('  ', ' '),
    bitOffset,
    bitWidth,
    size: extentOf(type, target)?.size,
    fields: isUnnamed ? definition.fields.map((field) => listField(field, language, target)) : undefined,
    holes: isUnnamed ? holesOf(definition) : undefined,
  };
}
