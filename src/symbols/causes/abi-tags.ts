/** The name and the parameters agree, and the symbols differ in their `[abi:tag]` marks. */
import { unique } from '../../model/collections.js';
import type { PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { libraryLabel, listOf, memberLabel } from '../../model/phrases.js';
import type { Type } from '../../model/type.js';
import { STRING_ABI_MACRO, STRING_ABI_TAG } from '../../names/string-abi.js';
import { forEachType, typesOf } from '../../types/parts.js';
import { compareEntity, type Entity } from '../compare-entity.js';
import { isEntity, overloadSetOf } from '../decoded-symbols.js';
import type { CauseFinder } from './wanted.js';

export const otherAbiTags: CauseFinder = ({ cpp, declaration }, index) => {
  if (!cpp || declaration || !isEntity({ decoded: cpp })) return undefined;
  const wanted = abiTagsOf(cpp);
  for (const { decoded, symbols } of index.defined().named(overloadSetOf(cpp.path))) {
    if (!isEntity({ decoded }) || compareEntity({ cpp }, decoded) === 'different') continue;
    const defined = abiTagsOf(decoded);
    const lacking = wanted.filter((tag) => !defined.includes(tag));
    const surplus = defined.filter((tag) => !wanted.includes(tag));
    if (lacking.length + surplus.length > 0) return abiTagsDiffer(lacking, surplus, symbols);
  }
  return undefined;
};

/** Those on its name, and on the classes in its name, parameters and result. */
export function abiTagsOf(entity: Entity): string[] {
  const tags: string[] = [];
  const add = (type: Type): void => {
    if (type.kind === 'named') for (const { abiTags = [] } of type.path) tags.push(...abiTags);
  };
  for (const type of typesOf(entity)) forEachType(type, add);
  return tags.length > 1 ? unique(tags) : tags;
}

/** `lacking` are the tags that only callers ask for, and `surplus` those that only the definition has. */
export function abiTagsDiffer(lacking: string[], surplus: string[], symbols: PlacedSymbol[]): Cause {
  const spell = (tags: string[]): string => `the ABI tag ${listOf(tags.map((tag) => `[abi:${tag}]`))}`;
  const how = [surplus.length > 0 && `with ${spell(surplus)}`, lacking.length > 0 && `without ${spell(lacking)}`];
  const fault = how.filter(Boolean).join(' and ');
  const label = libraryLabel(symbols[0]!.library);
  const isOfString = [...lacking, ...surplus].every((tag) => tag === STRING_ABI_TAG);
  const [one, other] = surplus.length > 0 ? [label, 'its users'] : ['its users', label];
  return {
    id: 'abi-tag',
    category: 'signature',
    symbols,
    found: `${memberLabel(symbols[0]!)} defines it ${fault}`,
    details: [
      isOfString
        ? `The tag marks a result that holds a std::string or std::list. So it is such a type for ${one}, and for ${other} another type, or that of ${STRING_ABI_MACRO}=0.`
        : 'A tag comes from an abi_tag attribute on the declaration, or on a class that it names or returns.',
    ],
    help: `Compile ${label} and its users with the same headers, -std and macros.`,
    group: `names are defined by ${label} ${fault}`,
  };
}
