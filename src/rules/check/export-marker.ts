/** The macro, such as K_API, that a header's exported declarations carry and a broken one lacks. */
import { groupBy, lazy } from '../../model/collections.js';
import type { Declaration } from '../../model/declaration.js';
import type { Evidence } from './evidence.js';

export interface LackingMarker {
  macro: string;
  detail: string;
  help: string;
}

/** Of the working declarations in a header, the share that must carry a macro for it to count as their mark. */
const MARKED_SHARE = 0.8;

export function markerFinder(evidence: Evidence): (declaration: Declaration) => LackingMarker | undefined {
  const working = lazy(() =>
    evidence.resolutions.filter(({ state }) => state === 'defined').map(({ declaration }) => declaration),
  );
  const byHeader = lazy(() => groupBy(working(), ({ place }) => place.file));
  const usual = new Map<Declaration[], [macro: string, count: number] | undefined>();
  return (declaration) => {
    const neighbours = byHeader().get(declaration.place.file);
    const models = neighbours ?? working();
    if (!usual.has(models)) usual.set(models, usualMarker(models, evidence));
    const [macro, count] = usual.get(models) ?? [];
    if (macro === undefined || markersOf(declaration, evidence).length > 0) return undefined;
    const others = `${count === 1 ? 'declaration' : `${count} declarations`} ${neighbours ? 'here' : 'of the library'}`;
    return {
      macro,
      detail: `The other ${others} ${count === 1 ? 'is' : 'are'} marked ${macro}.`,
      help: `Add ${macro} to the declaration.`,
    };
  };
}

function usualMarker(declarations: readonly Declaration[], evidence: Evidence): [string, number] | undefined {
  const uses = groupBy(
    declarations.flatMap((declaration) => markersOf(declaration, evidence)),
    (macro) => macro,
  );
  for (const [macro, { length }] of uses) if (length >= declarations.length * MARKED_SHARE) return [macro, length];
  return undefined;
}

/** Export macros are often empty for a library's users, so the text before the name is searched too. */
function markersOf({ exportMacro, place }: Declaration, { headers, readLine }: Evidence): string[] {
  const above = readLine(place.file, place.line - 1) ?? '';
  const before =
    (/[;{}#]|\*\/|\/\//.test(above) ? '' : `${above} `) +
    (readLine(place.file, place.line) ?? '').slice(0, place.column - 1);
  const words = before.match(/\b\w*(?:API|EXPORT|PUBLIC|EXTERN|DECLSPEC|VISIB|DLL)\w*/g) ?? [];
  return [...new Set([...(exportMacro ? [exportMacro] : []), ...words.filter((word) => headers.findMacro(word))])];
}
