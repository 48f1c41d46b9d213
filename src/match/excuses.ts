/**
 * A declaration without a symbol is no error if the headers show that no user is meant to call it. Each reason is a small
 * function here. Inline code that does call it makes it an error again.
 */
import { groupBy, memoize } from '../model/collections.js';
import { type CppClass, type Declaration, needsSymbol } from '../model/declaration.js';
import type { Excuse, Match } from '../model/match.js';
import { lineReaderOf } from '../model/source-lines.js';
import { isConstructor, isCopyOrMove, isSpecialMember } from '../symbols/special-members.js';
import { someType } from '../types/parts.js';
import { lackingExportMacro } from './export-macro.js';
import { inlineCallerFinder, inlineUsesOf, ownNameOf, scopeNamesOf } from './inline-callers.js';
import { internalSignOf } from './internal-names.js';
import { lackOf } from './lacking.js';
import { assertion, servedByMacro } from './macro-excuses.js';
import type { Matching } from './matching.js';
import { isDerivable } from './needed.js';

/** `subject` stands for "names" in "12 names are declared, but libk.so does not export them". */
type Reason = (match: Match, matching: Matching) => (Omit<Excuse, 'group'> & { subject: string }) | undefined;

const MOVE_IT = 'Move it to a header that is not installed, or export it if users are meant to call it.';

const isPrivate: Reason = ({ declaration: { cpp } }) => {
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

const declaredHidden: Reason = ({ declaration: { visibility, exportMacro } }) => {
  if (visibility !== 'hidden') return undefined;
  return {
    subject: 'names with hidden visibility',
    reason: `The declaration itself asks for hidden visibility${exportMacro ? `, through ${exportMacro}` : ''}.`,
    help: MOVE_IT,
  };
};

/** An unmarked name that is otherwise public stays an error: a forgotten export macro is a common fault. */
const internalAndUnmarked: Reason = ({ declaration }, matching) => {
  const sign = internalSign(declaration, matching);
  const macro = sign && !isInherited(declaration, matching) && lackingExportMacro(declaration, matching);
  if (!macro) return undefined;
  return {
    subject: `internal names without ${macro.name}`,
    reason: `It lacks ${macro.name} and is ${sign}, so it seems to be for the library's own use.`,
    help: MOVE_IT,
  };
};

const onlyProbed: Reason = ({ declaration, cause }, matching) => {
  if (cause || declaration.kind !== 'function' || !isProbed(declaration, matching)) return undefined;
  if (inlineUsesOf(declaration, matching.headers).some(({ isCertain }) => isCertain)) return undefined;
  return {
    subject: 'functions that serve only sizeof or decltype',
    reason: 'The headers name it only inside sizeof or decltype, which needs no definition.',
    help: 'Define it only if users are meant to call it.',
  };
};

const takesOnlyEllipsis: Reason = ({ declaration: { cpp } }) => {
  if (!cpp?.signature?.isVariadic || cpp.signature.parameters.length > 0) return undefined;
  return {
    subject: 'functions that serve only sizeof or decltype',
    reason: 'It cannot read its arguments, so it may be there only for a decltype or sizeof.',
  };
};

const protectedToForbid: Reason = ({ declaration, cause }, matching) => {
  const owner = !cause && declaration.cpp?.access === 'protected' && matching.classOf(declaration);
  if (!owner || !governsLifetime(declaration) || isCopyOrMove(declaration.cpp!)) return undefined;
  if (isDerivable(owner) && !isOnlyAScope(owner, matching)) return undefined;
  return {
    subject: 'protected members that forbid making or deleting an object',
    reason: `It is protected, and ${owner.name} is not made to be derived from, so it seems to be there to forbid its use.`,
    help: 'Declare it = delete.',
  };
};

const friendNobodyCanFind: Reason = ({ declaration }, { headers }) => {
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

/** The first that applies is the one given. */
const REASONS: readonly Reason[] = [
  assertion,
  servedByMacro,
  declaredHidden,
  friendNobodyCanFind,
  takesOnlyEllipsis,
  onlyProbed,
  protectedToForbid,
  internalAndUnmarked,
];

/** Gives each fault its excuse, or the inline code that overrules one. */
export function excuseFaults(faults: readonly Match[], matching: Matching): void {
  for (const match of faults) {
    const { cause, declaration } = match;
    if (declaration.binding || declaration.cpp?.hasValue) continue;
    // A definition of another signature or linkage shows that the name was meant to link.
    const isAbsent = !cause || cause.category === 'unreachable';
    let found = isPrivate(match, matching);
    for (const reason of isAbsent ? REASONS : []) found ??= reason(match, matching);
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

/** An operator is as internal as the class that it is for. */
function internalSign(declaration: Declaration, { headers }: Matching): string | undefined {
  const name = ownNameOf(declaration);
  const [first] =
    (/^operator\b/.test(name) && !declaration.cpp?.access && declaration.cpp?.signature?.parameters) || [];
  let scope = scopeNamesOf(declaration);
  if (first && scope.length === 0)
    someType(first, (type) => type.kind === 'named' && (scope = type.path.map((part) => part.name)).length > 0);
  return internalSignOf(scope, name, declaration.place.file, headers);
}

/** The members of an internal class are public API if a public class derives from it. */
function isInherited(declaration: Declaration, { headers }: Matching): boolean {
  if (!declaration.cpp?.access || governsLifetime(declaration) || ownNameOf(declaration).startsWith('_')) return false;
  const heirs = headers.code?.heirsOf(scopeNamesOf(declaration).at(-1)!) ?? [];
  return heirs.some((heir) => !internalSignOf(heir, '', declaration.place.file, headers));
}

/** A probe of a common name, such as `swap`, says nothing of a public function in another header. */
function isProbed(declaration: Declaration, matching: Matching): boolean {
  const { code, files, findMacro } = matching.headers;
  const { file, line, column } = declaration.place;
  const name = ownNameOf(declaration);
  const probers = code?.filesProbing(name) ?? [];
  if (probers.length > 0 && internalSign(declaration, matching)) return true;
  if (probers.includes(file)) return !definedNamesOf(matching).has(name);
  if (!declaration.cpp) return false;

  // A macro such as Q_GADGET declares a member that the macro's own library asks about.
  const written = /^\w+/.exec(lineReaderOf(files)(file, line)?.slice(column - 1) ?? '')?.[0] ?? name;
  if (written === name || !findMacro(written) || definedNamesOf(matching).has(name)) return false;
  return probers.length > 0 || (code?.isProbedElsewhere(name) ?? false);
}

const definedNamesOf = memoize(({ matches }: Matching) =>
  groupBy(
    [...matches.values()].filter(({ state }) => state === 'defined'),
    ({ declaration }) => ownNameOf(declaration),
  ),
);

function governsLifetime({ cpp }: Declaration): boolean {
  return !!cpp && (isConstructor(cpp) || /^(~|operator (new|delete))/.test(cpp.path.at(-1)!.name));
}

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
