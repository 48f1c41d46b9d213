/** Functions that exist so that `sizeof` or `decltype` can ask which overload a call would choose. */
import { groupBy, memoize } from '../../model/collections.js';
import { type Declaration, ownNameOf } from '../../model/declaration.js';
import type { Use } from '../../model/inline-code.js';
import { textFrom } from '../../model/source-lines.js';
import { inlineUsesOf } from '../inline-callers.js';
import type { Matching } from '../matching.js';
import type { ExcuseFinder } from './reason.js';
import { internalSign } from './unexported.js';

export const onlyProbed: ExcuseFinder = ({ declaration, cause }, matching) => {
  if (cause || declaration.kind !== 'function' || !isProbed(declaration, matching)) return undefined;
  // `void swap();` stops lookup, and the calls that it stops have more arguments.
  const { parameters = [], isVariadic = true } = declaration.cpp?.signature ?? {};
  const mayCall = ({ isCertain, argumentCount: count }: Use): boolean =>
    isCertain && (isVariadic || typeof count !== 'number' || count <= parameters.length);
  if (inlineUsesOf(declaration, matching.headers).some(mayCall)) return undefined;
  return {
    subject: 'functions that serve only sizeof or decltype',
    reason: 'The headers name it only inside sizeof or decltype, which needs no definition.',
    help: 'Define it only if users are meant to call it.',
  };
};

export const takesOnlyEllipsis: ExcuseFinder = ({ declaration: { cpp } }) => {
  if (!cpp?.signature?.isVariadic || cpp.signature.parameters.length > 0) return undefined;
  return {
    subject: 'functions that serve only sizeof or decltype',
    reason: 'It cannot read its arguments, so it may be there only for a decltype or sizeof.',
  };
};

/** A probe of a common name, such as `swap`, says nothing of a public function in another header. */
function isProbed(declaration: Declaration, matching: Matching): boolean {
  const { code, files, findMacro } = matching.headers;
  const { place } = declaration;
  const name = ownNameOf(declaration);
  const probers = code?.filesProbing(name) ?? [];
  if (probers.length > 0 && internalSign(declaration, matching)) return true;
  if (probers.includes(place.file)) return !definedNamesOf(matching).has(name);
  if (!declaration.cpp) return false;

  // A macro such as Q_GADGET declares a member that the macro's own library asks about.
  const written = /^\w+/.exec(textFrom(place, 1, files))?.[0] ?? name;
  if (written === name || !findMacro(written) || definedNamesOf(matching).has(name)) return false;
  return probers.length > 0 || (code?.isProbedElsewhere(name) ?? false);
}

const definedNamesOf = memoize(({ matches }: Matching) =>
  groupBy(
    [...matches.values()].filter(({ state }) => state === 'defined'),
    ({ declaration }) => ownNameOf(declaration),
  ),
);
