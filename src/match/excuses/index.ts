/**
 * A declaration without a symbol is no error if the headers show that no user is meant to call it. Each reason is a small
 * function in this folder. Inline code that does call it makes it an error again.
 */
import { type Declaration, needsSymbol } from '../../model/declaration.js';
import type { Match } from '../../model/match.js';
import { inlineCallerFinder } from '../inline-callers.js';
import { lackOf } from '../lacking.js';
import type { Matching } from '../matching.js';
import { friendNobodyCanFind, inlineWithoutBody, isPrivate, protectedToForbid } from './access.js';
import { assertion, genericDefault, servedByMacro } from './macros.js';
import { forbiddenByMacro, markedForOtherBuilds } from './other-builds.js';
import { onlyProbed, takesOnlyEllipsis } from './probes.js';
import type { ExcuseFinder } from './reason.js';
import { declaredHidden, internalAndUnmarked } from './unexported.js';

/** The first that applies is the one given. */
const FINDERS: readonly ExcuseFinder[] = [
  assertion,
  servedByMacro,
  genericDefault,
  declaredHidden,
  friendNobodyCanFind,
  takesOnlyEllipsis,
  onlyProbed,
  protectedToForbid,
  forbiddenByMacro,
  internalAndUnmarked,
  markedForOtherBuilds,
  inlineWithoutBody,
];

/** Gives each fault its excuse, or the inline code that overrules one. */
export function excuseFaults(faults: readonly Match[], matching: Matching): void {
  for (const match of faults) {
    const { cause, declaration } = match;
    if (declaration.binding || declaration.cpp?.hasValue) continue;
    // A definition of another signature or linkage shows that the name was meant to link.
    const isAbsent = !cause || cause.category === 'unreachable';
    let found = isPrivate(match, matching);
    for (const find of isAbsent ? FINDERS : []) found ??= find(match, matching);
    if (!found) continue;
    const group = isAbsent ? `${found.subject} are declared, but ${lackOf(match, matching)} them` : undefined;
    match.excuse = { reason: found.reason, help: found.help, isFinal: found.isFinal, group };
  }

  const excused = faults.filter(({ excuse }) => excuse && !excuse.isFinal);
  const findCaller = inlineCallerFinder(matching, classesSetAside(excused, matching));
  for (const match of excused) {
    match.inlineCaller = findCaller(match.declaration);
    if (match.inlineCaller) match.excuse = undefined;
  }
}

/** Those with an excused member that is not private, and with no member in the library. */
function classesSetAside(excused: readonly Match[], { classOf, matches }: Matching): Set<string> {
  const accessible = excused.filter(({ declaration: { cpp } }) => cpp?.access && cpp.access !== 'private');
  const owners = [...new Set(accessible.map(({ declaration }) => classOf(declaration)))];
  const isAbsent = (member: Declaration): boolean => !needsSymbol(member) || matches.get(member)?.state === 'undefined';
  return new Set(
    owners.flatMap((owner) => (owner?.members.every(isAbsent) ? owner.path.map(({ name }) => name).join('::') : [])),
  );
}
