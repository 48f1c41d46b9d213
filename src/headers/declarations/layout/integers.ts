/** Conversions of constants to the types that casts and declarations name. */
import type { Type, TypeDefinition } from '../../../model/type.js';
import { truthValue } from '../../../types/constants/evaluate.js';
import { convert, fitsEveryType, type Integer } from '../../../types/constants/integer.js';
import type { IntegerType } from '../../../types/layout/enums.js';
import { definitionOf, integerBitsOf } from '../../../types/layout/extent.js';
import { unqualified } from '../../../types/parts.js';
import type { TranslationUnit } from '../../unit.js';
import { dataModelOf } from '../constants.js';

export const underlyingTypes = new WeakMap<TypeDefinition, IntegerType>();

/** A boolean has one bit. */
export function integerTypeOf(type: Type, unit: TranslationUnit): IntegerType | undefined {
  const bare = unqualified(type);
  if (bare.kind !== 'builtin') {
    const definition = definitionOf(bare);
    return definition && underlyingTypes.get(definition);
  }
  const bits = integerBitsOf(bare, unit.target);
  const name = bare.name === 'wchar_t' ? (unit.findMacro('__WCHAR_TYPE__')?.body ?? '') : bare.name;
  const isUnsigned = name === 'char' ? dataModelOf(unit).isCharUnsigned : /unsigned|bool|^char\d/i.test(name);
  return bits === undefined ? undefined : { bits, isUnsigned };
}

/** The value in that type, and then promoted as every operand is. */
export function converted(number: bigint, type: IntegerType, unit: TranslationUnit): Integer {
  const model = dataModelOf(unit);
  if (type.bits === 1) return truthValue(number !== 0n, model);
  const value = convert(number, type);
  return type.bits < model.intBits ? { number: value.number, bits: model.intBits, isUnsigned: false } : value;
}

/** A value whose type is not known. Only a small one is the same in all of them. */
export function untyped(number: bigint | undefined): Integer | undefined {
  return number !== undefined && fitsEveryType(number) ? { number, bits: undefined, isUnsigned: false } : undefined;
}
