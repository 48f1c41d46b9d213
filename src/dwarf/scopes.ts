/** The qualified names of types. An entry does not say what it is inside, so a unit is walked once to learn that. */
import { memoize } from '../model/collections.js';
import type { NamePart } from '../model/type.js';
import { ANONYMOUS_NAMESPACE } from '../types/parts.js';
import type { Abbreviation } from './abbreviations.js';
import { Attribute, isRecordTag, Tag } from './codes.js';
import type { Entry, Unit } from './entry.js';
import { MAX_REFERENCE_DEPTH } from './limits.js';
import { originsOf } from './origins.js';
import { namePartOf } from './type-names.js';

const parentsIn = memoize((unit: Unit) => {
  const parents = new Map<number, Entry>();
  const isScope = ({ tag }: Abbreviation): boolean =>
    tag === Tag.Namespace || tag === Tag.EnumerationType || isRecordTag(tag);
  unit.root.walk(isScope, (entry, parent) => {
    if (parent !== unit.root) parents.set(entry.offset, parent);
    return entry.tag !== Tag.EnumerationType;
  });
  return parents;
});

/** For each entry that a typedef outside any class or namespace names, the first such typedef. */
const typedefsIn = memoize((unit: Unit) => {
  const typedefs = new Map<number, Entry>();
  unit.root.walk(
    ({ tag }) => tag === Tag.Typedef,
    (typedef) => {
      const target = typedef.reference(Attribute.Type);
      if (target?.unit === unit && !typedefs.has(target.offset)) typedefs.set(target.offset, typedef);
    },
  );
  return typedefs;
});

export function typedefNameOf({ unit, offset }: Entry): string | undefined {
  return typedefsIn(unit).get(offset)?.name;
}

/** The namespaces and classes around an entry, outermost first. */
export function scopesOf(entry: Entry): NamePart[] {
  const scopes: NamePart[] = [];
  for (let scope = parentOf(entry); scope; scope = parentOf(scope)) {
    if (scopes.length > MAX_REFERENCE_DEPTH)
      throw entry.damaged(`scopes are nested deeper than the limit of ${MAX_REFERENCE_DEPTH}`);
    // In a type unit, the class around its type may be nothing but a signature.
    scope = scope.reference(Attribute.Signature) ?? scope;
    const name = scope.name ?? originsOf(scope).at(-1)!.name;
    scopes.unshift(namePartOf(name ?? (scope.tag === Tag.Namespace ? ANONYMOUS_NAMESPACE : '(unnamed)')));
  }
  return scopes;
}

/** A definition may stand apart from the declaration that is in the scope. */
function parentOf(entry: Entry): Entry | undefined {
  const { unit, offset } = originsOf(entry).at(-1)!;
  return parentsIn(unit).get(offset);
}
