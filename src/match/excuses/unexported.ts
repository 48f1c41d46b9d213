/** Declarations that the library does not mean to export. */
import { type Declaration, ownNameOf, scopeNamesOf } from '../../model/declaration.js';
import { governsLifetime } from '../../symbols/special-members.js';
import { lackingExportMacro } from '../export-macro.js';
import { internalSignOf } from '../internal-names.js';
import type { Matching } from '../matching.js';
import { someType } from '../../types/parts.js';
import type { ExcuseFinder } from './reason.js';

export const MOVE_OR_EXPORT = 'Move it to a header that is not installed, or export it if users are meant to call it.';

export const declaredHidden: ExcuseFinder = ({ declaration: { visibility, exportMacro } }) => {
  if (visibility !== 'hidden') return undefined;
  return {
    subject: 'names with hidden visibility',
    reason: `The declaration itself asks for hidden visibility${exportMacro ? `, through ${exportMacro}` : ''}.`,
    help: MOVE_OR_EXPORT,
  };
};

/** An unmarked name that is otherwise public stays an error: a forgotten export macro is a common fault. */
export const internalAndUnmarked: ExcuseFinder = ({ declaration }, matching) => {
  const sign = internalSign(declaration, matching);
  const macro = sign && !isInherited(declaration, matching) && lackingExportMacro(declaration, matching);
  if (!macro) return undefined;
  return {
    subject: `internal names without ${macro.name}`,
    reason: `It lacks ${macro.name} and is ${sign}, so it seems to be for the library's own use.`,
    help: MOVE_OR_EXPORT,
  };
};

/** An operator is as internal as the class that it is for. */
export function internalSign(declaration: Declaration, { headers }: Matching): string | undefined {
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
  if (!declaration.cpp?.access || governsLifetime(declaration.cpp) || ownNameOf(declaration).startsWith('_'))
    return false;
  const heirs = headers.code?.heirsOf(scopeNamesOf(declaration).at(-1)!) ?? [];
  return heirs.some((heir) => !internalSignOf(heir, '', declaration.place.file, headers));
}
