/** Declarations that the library does not mean to export. */
import { memoize } from '../../model/collections.js';
import type { Declaration } from '../../model/declaration.js';
import { governsLifetime } from '../../symbols/special-members.js';
import { lackingExportMacro, markersOn } from '../export-macro.js';
import { ownNameOf, scopeNamesOf } from '../inline-callers.js';
import { internalSignOf } from '../internal-names.js';
import type { Matching } from '../matching.js';
import { someType } from '../../types/parts.js';
import type { Reason } from './reason.js';

const MOVE_IT = 'Move it to a header that is not installed, or export it if users are meant to call it.';
/** A member of such a class may have an export macro of its own, or be declared again with one. */
const ABSENT_FOR_EACH_DEFINED = 10;

export const declaredHidden: Reason = ({ declaration: { visibility, exportMacro } }) => {
  if (visibility !== 'hidden') return undefined;
  return {
    subject: 'names with hidden visibility',
    reason: `The declaration itself asks for hidden visibility${exportMacro ? `, through ${exportMacro}` : ''}.`,
    help: MOVE_IT,
  };
};

/** An unmarked name that is otherwise public stays an error: a forgotten export macro is a common fault. */
export const internalAndUnmarked: Reason = ({ declaration }, matching) => {
  const sign = internalSign(declaration, matching);
  const macro = sign && !isInherited(declaration, matching) && lackingExportMacro(declaration, matching);
  if (!macro) return undefined;
  return {
    subject: `internal names without ${macro.name}`,
    reason: `It lacks ${macro.name} and is ${sign}, so it seems to be for the library's own use.`,
    help: MOVE_IT,
  };
};

/** Some libraries have a second export macro, which exports only in the build for their own tests. */
export const markedForOtherBuilds: Reason = ({ declaration }, matching) => {
  if (declaration.visibility ?? declaration.dllStorage) return undefined;
  const marker = markersOn(declaration, matching).find((name) => /EXPORT|API/.test(name));
  const usual = marker && activeMarkerOf(matching);
  if (!usual || !idleMarkersOf(matching).has(marker)) return undefined;
  return {
    subject: `names marked ${marker}, which is off in this build,`,
    reason: `Unlike ${usual}, ${marker} exports nothing here, so it seems to mark what only tests use.`,
    help: MOVE_IT,
  };
};

const workingOf = memoize(({ matches }: Matching) =>
  [...matches.values()].flatMap(({ state, declaration }) =>
    state === 'defined' && declaration.form === 'declared' ? declaration : [],
  ),
);

/** A macro that gives a visibility to users too, if most of the library's working declarations get one so. */
const activeMarkerOf = memoize((matching: Matching): string | undefined => {
  const marked = workingOf(matching).filter(({ exportMacro }) => exportMacro);
  return 2 * marked.length > workingOf(matching).length ? marked[0]!.exportMacro : undefined;
});

/** The markers that give no visibility, and nearly all of whose declarations are absent. */
const idleMarkersOf = memoize((matching: Matching) => {
  const balance = new Map<string, number>();
  for (const { state, declaration } of matching.matches.values()) {
    if (declaration.form !== 'declared' || declaration.exportMacro) continue;
    for (const marker of markersOn(declaration, matching))
      balance.set(marker, (balance.get(marker) ?? 0) + (state === 'defined' ? -ABSENT_FOR_EACH_DEFINED : 1));
  }
  return new Set([...balance].flatMap(([marker, surplus]) => (surplus > 0 ? marker : [])));
});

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
