/** The types of a release as its headers define them. */
import { memoize } from '../model/collections.js';
import type { HeaderSet } from '../model/declaration.js';
import type { DeclaredTypes } from '../model/released-types.js';
import type { TypeDefinition } from '../model/type.js';
import { isConstructor } from '../symbols/special-members.js';
import { hiddenFieldsOf } from './hidden-fields.js';

export const declaredTypesOf = memoize((headers: HeaderSet): DeclaredTypes => {
  const definitions = headers.types?.() ?? [];
  const ownFiles = new Set(headers.files.map(({ path }) => path));
  // Debug information gives other records for the same classes.
  const byName = new Map(definitions.map((each) => [each.name, each]));
  const hiddenIn = memoize((definition: TypeDefinition) => new Set(hiddenFieldsOf(definition, headers)));
  return {
    definitions,
    isPublic: ({ place }) => place !== undefined && ownFiles.has(place.file),
    isHidden: (record, { name }) => hiddenIn((record.name && byName.get(record.name)) || record).has(name),
    constructors: constructorsOf(headers),
    findMacro: (name) => headers.findMacro(name)?.body,
  };
});

function constructorsOf({ cpp }: HeaderSet): DeclaredTypes['constructors'] {
  const found = new Map<string, 'public' | 'private'>();
  for (const { name, members, isPrivate } of cpp?.classes ?? []) {
    const declared = members.flatMap((member) => (member.cpp && isConstructor(member.cpp) ? member.cpp : []));
    const callable = declared.filter(({ isDeleted, access }) => !isDeleted && access !== 'private' && !isPrivate);
    if (callable.some(({ access }) => access === 'public')) found.set(name, 'public');
    else if (declared.some(({ isDeleted }) => !isDeleted) && callable.length === 0) found.set(name, 'private');
  }
  return found;
}
