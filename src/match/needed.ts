/** Which symbols the library's users can come to need. */
import { type CppClass, type CppDeclaration, type Declaration, needsSymbol } from '../model/declaration.js';
import { isDynamic } from '../model/library.js';
import type { Match } from '../model/match.js';
import { isGlueDeclaration } from '../names/other-languages.js';
import { isConstructor, isCopyOrMove, isSpecialMember } from '../symbols/special-members.js';
import { inlineUsesOf, mayBeUsedInline } from './inline-callers.js';
import type { Matching } from './matching.js';
import { hasCppLinkage } from './overloads.js';

/** Whether some program that uses the headers fails to link, or misbehaves, for want of the right symbol. */
export function affectsUsers({ declaration, state, cause }: Match, matching: Matching): boolean {
  if (state !== 'undefined' && !cause) return false;
  // Users get the wrong definition even of a name that they could do without.
  if (cause?.category === 'kind' || cause?.category === 'signature') return true;
  if (!needsSymbol(declaration) || declaration.isWeak || isGlueDeclaration(declaration.name)) return false;
  if (!hasCppLinkage(declaration) || cause?.category === 'linkage') return true;

  const { access, hasValue } = declaration.cpp;
  const isInternal = (): boolean => access === 'private' && !isReachedIndirectly(declaration, matching);
  if (cause) return !isInternal();
  if (isDeclaredToForbid(declaration)) return false;
  // Microsoft's ABI takes the value in the class as a definition.
  if (hasValue) return access !== 'private' && matching.build.target.abi !== 'msvc';
  // A shared library does well to hide its private members, and once it is stripped they look undefined.
  return !(matching.build.libraries.some(isDynamic) && isInternal());
}

/** Before `= delete`, a class forbade copying, default construction or `new` by declaring it and never defining it. */
function isDeclaredToForbid({ cpp }: CppDeclaration): boolean {
  if (cpp.access === 'protected') return isCopyOrMove(cpp) && cpp.signature!.parameters[0]!.kind !== 'rvalue-reference';
  if (cpp.access !== 'private' || !cpp.signature || cpp.memberKind === 'virtual') return false;
  return isSpecialMember(cpp) || /^operator\b/.test(cpp.path.at(-1)!.name);
}

/** A private member is reached from the vtable of a derived class, or from inline code. */
function isReachedIndirectly(member: CppDeclaration, { classOf, headers }: Matching): boolean {
  const owner = classOf(member);
  if (member.cpp.memberKind === 'virtual') return !owner || isDerivable(owner) || isConstructedInline(owner);
  if (!isConstructor(member.cpp)) return mayBeUsedInline(member, headers);
  const { length } = member.cpp.signature!.parameters;
  return length > 1 && inlineUsesOf(member, headers).some(({ argumentCount }) => argumentCount === length);
}

export function isDerivable(owner: CppClass): boolean {
  const constructors = constructorsOf(owner);
  return !owner.isFinal && (constructors.length === 0 || constructors.some(isAccessible));
}

export function isConstructedInline(owner: CppClass): boolean {
  const constructors = constructorsOf(owner);
  return constructors.length === 0 || constructors.some((each) => isAccessible(each) && each.form !== 'declared');
}

function constructorsOf({ members }: CppClass): Declaration[] {
  return members.filter(({ cpp }) => cpp && isConstructor(cpp));
}

function isAccessible({ cpp }: Declaration): boolean {
  return cpp!.access !== 'private' && !cpp!.isDeleted;
}
