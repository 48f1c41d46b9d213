/** What the library's users can come to need, though they never name it. */
import type { CppClass } from '../../model/cpp-interface.js';
import type { Declaration } from '../../model/declaration.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import type { Survey } from './survey.js';

/** A private member is reached from the vtable of a derived class, or from inline code. */
export function isNeededByUsers(member: CppDeclaration, survey: Survey): boolean {
  const { path, memberKind } = member.cpp;
  const owner = survey.classOf(member);
  if (memberKind === 'virtual') return !owner || isDerivable(owner) || isConstructedInline(owner);
  return path.at(-1)!.name !== path.at(-2)?.name && survey.cpp.isUsedInline(path);
}

export function isDerivable(owner: CppClass): boolean {
  const constructors = constructorsOf(owner);
  return !owner.isFinal && (constructors.length === 0 || constructors.some(isAccessible));
}

export function isConstructedInline(owner: CppClass): boolean {
  const constructors = constructorsOf(owner);
  return constructors.length === 0 || constructors.some((each) => isAccessible(each) && each.form !== 'declared');
}

function constructorsOf({ path, members }: CppClass): Declaration[] {
  return members.filter(({ cpp }) => cpp?.path.at(-1)!.name === path.at(-1)!.name);
}

function isAccessible({ cpp }: Declaration): boolean {
  return cpp!.access !== 'private' && !cpp!.isDeleted;
}
