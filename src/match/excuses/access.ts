/** Declarations that the rules of C++ keep from users. */
import { type CppClass, type Declaration, needsSymbol } from '../../model/declaration.js';
import { governsLifetime, isCopyOrMove, isSpecialMember } from '../../symbols/special-members.js';
import { someType } from '../../types/parts.js';
import type { Matching } from '../matching.js';
import { isDerivable } from '../needed.js';
import type { ExcuseFinder } from './reason.js';

export const isPrivate: ExcuseFinder = ({ declaration: { cpp } }) => {
  if (cpp?.access === 'private')
    return {
      subject: 'private members',
      reason: 'It is private, so only the class itself and its friends can use it.',
    };
  if (!cpp?.isInPrivateClass) return undefined;
  return {
    subject: 'members of private classes',
    reason: 'Its class is private, so users may have no way to reach it.',
  };
};

export const protectedToForbid: ExcuseFinder = ({ declaration, cause }, matching) => {
  const owner = !cause && declaration.cpp?.access === 'protected' && matching.classOf(declaration);
  if (!owner || !governsLifetime(declaration.cpp!) || isCopyOrMove(declaration.cpp!)) return undefined;
  if (isDerivable(owner) && !isOnlyAScope(owner, matching)) return undefined;
  return {
    subject: 'protected members that forbid making or deleting an object',
    reason: `It is protected, and ${owner.name} is not made to be derived from, so it seems to be there to forbid its use.`,
    help: 'Declare it = delete.',
  };
};

/** A class that only holds static members, and of which the library itself can make no object. */
function isOnlyAScope({ members, path }: CppClass, { matches, headers }: Matching): boolean {
  const isUnusable = (member: Declaration): boolean =>
    member.cpp!.isDeleted || (needsSymbol(member) && matches.get(member)?.state === 'undefined');
  const others = members.filter(({ cpp }) => cpp!.memberKind !== 'static');
  return (
    others.every((member) => isSpecialMember(member.cpp!) && member.cpp!.access !== 'public' && isUnusable(member)) &&
    !headers.code?.heirsOf(path.at(-1)!.name).length
  );
}

export const friendNobodyCanFind: ExcuseFinder = ({ declaration }, { headers }) => {
  const { friendOf, signature } = declaration.cpp ?? {};
  if (!friendOf || !signature) return undefined;
  const classes = new Set(friendOf);
  for (const name of classes) headers.code?.heirsOf(name).forEach((heir) => classes.add(heir.at(-1)!));
  const leadsToClass = signature.parameters.some((parameter) =>
    someType(parameter, (type) =>
      type.kind === 'named' ? type.path.some(({ name }) => classes.has(name)) : type.kind === 'unknown',
    ),
  );
  if (leadsToClass) return undefined;
  return {
    subject: 'friends that no lookup can find',
    reason: 'It is declared only as a friend, and no parameter leads lookup to its class, so users cannot call it.',
    help: 'Remove the friend declaration, unless another file declares and defines the function.',
  };
};

/** Libraries do this on purpose with functions that only their own sources call, or keep the bodies in a file apart. */
export const inlineWithoutBody: ExcuseFinder = ({ declaration: { cpp } }) =>
  cpp?.isInline
    ? { subject: 'inline functions with no body in any header', reason: 'No code in the headers calls it.' }
    : undefined;
