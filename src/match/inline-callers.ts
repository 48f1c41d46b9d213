/** Whether code that users compile from the headers needs a declaration's symbol. */
import { groupBy, memoize } from '../model/collections.js';
import { type Declaration, type HeaderSet, needsSymbol, ownNameOf, scopeNamesOf } from '../model/declaration.js';
import type { CodeItem, Use } from '../model/inline-code.js';
import { isConstructor } from '../symbols/special-members.js';
import { internalSignOf } from './internal-names.js';
import type { Matching } from './matching.js';

export function inlineUsesOf(declaration: Declaration, { code }: HeaderSet): Use[] {
  return code?.usesOf(scopeNamesOf(declaration), ownNameOf(declaration)) ?? [];
}

/** `x.name`, where the type of `x` is unknown, counts as a use only in the declaration's own header. */
export function mayBeUsedInline(declaration: Declaration, headers: HeaderSet): boolean {
  return inlineUsesOf(declaration, headers).some(
    ({ isCertain, user }) => isCertain || user.place().file === declaration.place.file,
  );
}

/**
 * Finds inline code that certainly uses a declaration, and that users can reach. `setAside` holds the qualified names of
 * the classes that are not for users, whose inline members count only if other code leads to them.
 */
export function inlineCallerFinder(
  matching: Matching,
  setAside: ReadonlySet<string>,
): (declaration: Declaration) => CodeItem | undefined {
  const { headers } = matching;
  const isForUsers = ({ scope, name, isPrivate, place }: CodeItem): boolean =>
    !isPrivate &&
    !scope.some((_, at) => setAside.has(scope.slice(0, at + 1).join('::'))) &&
    !internalSignOf(scope, name, place().file, headers);

  const unreachable = new Set<CodeItem>();
  const isReachable = (start: CodeItem): boolean => {
    const reached = new Set([start]);
    for (const item of reached) {
      if (unreachable.has(item)) continue;
      if (isForUsers(item)) return true;
      for (const use of headers.code!.usesOf(item.scope, item.name))
        if (use.isCertain && (use.argumentCount !== undefined || item.name !== item.scope.at(-1)))
          reached.add(use.user);
    }
    reached.forEach((item) => unreachable.add(item));
    return false;
  };

  return (declaration) => {
    // A virtual function is called through the vtable, which the library fills.
    if (declaration.cpp?.memberKind === 'virtual') return undefined;
    const uses = inlineUsesOf(declaration, headers);
    return uses.find((use) => use.isCertain && selects(use, declaration, matching) && isReachable(use.user))?.user;
  };
}

const overloadsOf = memoize(({ headers }: Matching) => groupBy(headers.declarations, ({ name }) => name));

/** Overloads are told apart by the number of arguments alone. All that a call may mean must lack their symbols. */
function selects({ argumentCount: count, mayBeTemplate }: Use, declaration: Declaration, matching: Matching): boolean {
  const { cpp } = declaration;
  if (!cpp?.signature) return true;
  // A constructor's name is also a type, and with one argument it may be the implicit copy constructor.
  if (mayBeTemplate || (isConstructor(cpp) && (typeof count !== 'number' || count === 1))) return false;
  const arityOf = (each: Declaration): number =>
    each.cpp?.signature?.isVariadic === false ? each.cpp.signature.parameters.length : Infinity;
  const overloads = overloadsOf(matching).get(declaration.name)!;
  const possible = overloads.filter((each) => typeof count !== 'number' || arityOf(each) >= count);
  const exact = possible.filter((each) => arityOf(each) === count);
  return (
    (exact.length > 0 ? exact : possible).includes(declaration) &&
    possible.every((each) => needsSymbol(each) && matching.matches.get(each)!.state === 'undefined')
  );
}
