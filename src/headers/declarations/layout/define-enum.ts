/** The values of an enum's constants, and the type that holds them. */
import type { EnumDefinition, Type } from '../../../model/type.js';
import type { Integer } from '../../../types/constants/integer.js';
import { holds, integerNamed, type IntegerType, underlyingTypeOf } from '../../../types/layout/enums.js';
import { scalarOf } from '../../../types/layout/scalars.js';
import { spellType } from '../../../types/spell.js';
import type { TranslationUnit } from '../../unit.js';
import { dataModelOf } from '../constants.js';
import { doubtAboutBody, placeOfBody } from './bodies.js';
import type { WrittenEnumerator } from './enumerators.js';
import { valueIn } from './expressions.js';
import { converted, integerTypeOf, underlyingTypes, untyped } from './integers.js';
import { alignAskedBy, attributesOfBody, has, modeBitsOf } from './layout-attributes.js';
import type { Names, Site } from './site.js';

export interface DefinedEnum {
  definition: EnumDefinition;
  /** With the types that they have after the closing brace. */
  constants: Map<string, Integer | undefined>;
}

/** `fixed` is the type after its colon. */
export function defineEnum(site: Site, written: WrittenEnumerator[] | undefined, fixed: Type | undefined): DefinedEnum {
  const { unit, name } = site;
  const int = { bits: dataModelOf(unit).intBits, isUnsigned: false };
  const given = fixed ? integerTypeOf(fixed, unit) : unit.target.abi === 'msvc' ? int : undefined;
  const constants = valuesOf(written ?? [], site, given);
  const enumerators = [...constants].map(([name, value]) => ({ name, value: value?.number }));
  const definition: EnumDefinition = { kind: 'enum', name, ...placeOfBody(site), enumerators };

  const attributes = attributesOfBody(site);
  const unknown = enumerators.find(({ value }) => value === undefined);
  const values = enumerators.flatMap(({ value }) => value ?? []);
  const isShort = has(attributes, 'packed') || hasShortEnums(unit);
  let type = given ?? (written && !fixed && !unknown ? underlyingTypeOf(values, isShort, unit.target) : undefined);
  const mode = attributes.find((attribute) => attribute.name === 'mode');
  if (type && mode) type = { ...type, bits: modeBitsOf(mode, site) ?? 0 };

  const doubt =
    alignAskedBy(attributes, site) === undefined ? doubtAboutBody(site) : 'GCC and Clang align it differently';
  if (type && !doubt) setUnderlyingType(definition, type, unit);
  if (doubt) definition.unknownBecause = doubt;
  else if (!written) definition.unknownBecause = 'its body is not understood';
  else if (unknown) definition.unknownBecause = `the value of ${unknown.name} is not known`;
  else if (!definition.size) definition.unknownBecause = `${fixed ? spellType(fixed) : 'its type'} is not known`;

  // C gives each constant the type `int` if that holds it. C++ gives them all the enum's type, which is then promoted.
  const fitsInt = values.every((value) => holds(int, value));
  const typed = (value: bigint): Integer | undefined => {
    const isInt = !fixed && (unit.language === 'c' ? holds(int, value) : fitsInt && !unknown);
    if (isInt) return converted(value, int, unit);
    const isSigned = !fixed && unit.language === 'c++' && type?.bits === 64 && values.every((each) => each < 1n << 63n);
    return type ? converted(value, isSigned ? { bits: 64, isUnsigned: false } : type, unit) : untyped(value);
  };
  for (const { name, value } of enumerators) if (value !== undefined) constants.set(name, typed(value));
  return { definition, constants };
}

export function setUnderlyingType(definition: EnumDefinition, type: IntegerType, { target }: TranslationUnit): void {
  const name = type.bits === 1 ? 'bool' : integerNamed(type, target);
  if (name) underlyingTypes.set(Object.assign(definition, scalarOf(name, target)), type);
}

/** Each with the type that it has within the braces, where later ones may refer to it. */
function valuesOf(written: WrittenEnumerator[], site: Site, given: IntegerType | undefined): DefinedEnum['constants'] {
  const { unit, source } = site;
  const int = { bits: dataModelOf(unit).intBits, isUnsigned: false };
  const constants: DefinedEnum['constants'] = new Map();
  const names: Names = {
    ...site,
    constantIn(text, span) {
      const [last, owner] = [text.text(span.end - 1), text.text(span.end - 3)];
      const isOwn = span.end === span.start + 1 || site.name.split('::').slice(-2).includes(owner);
      return isOwn && constants.has(last) ? constants.get(last) : site.constantIn(text, span);
    },
  };
  let previous: Integer | undefined = { number: -1n, ...int };
  for (const { name, value: span } of written) {
    let value: Integer | undefined = span ? valueIn(source, span, names) : previous && successorOf(previous);
    if (value && given) value = converted(value.number, given, unit);
    else if (value && unit.language === 'c' && holds(int, value.number)) value = { ...value, ...int };
    constants.set(name, (previous = value));
  }
  return constants;
}

/** It takes a wider type where that of the one before would wrap around. */
function successorOf({ number, bits, isUnsigned }: Integer): Integer | undefined {
  if (bits === undefined) return untyped(number + 1n);
  const type = [bits, 64].map((each) => ({ bits: each, isUnsigned })).find((each) => holds(each, number + 1n));
  return type && { number: number + 1n, ...type };
}

/** ARM's ABI for bare metal lets an enum be as small as its values allow, and GCC does so there. */
function hasShortEnums({ target, findMacro }: TranslationUnit): boolean {
  const least = findMacro('__ARM_SIZEOF_MINIMAL_ENUM')?.body.trim();
  return least ? least === '1' : target.arch === 'arm' && target.os === 'none' && target.compiler !== 'clang';
}
