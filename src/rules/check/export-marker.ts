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
    groupBy(
      evidence.resolutions.filter(({ state }) => state === 'defined').map(({ declaration }) => declaration),
      ({ place }) => place.file,
    ),
  );
  const usual = new Map<string, [macro: string, count: number] | undefined>();
  return (declaration) => {
    const { file } = declaration.place;
    if (!usual.has(file)) usual.set(file, usualMarker(working().get(file) ?? [], evidence));
    const [macro, count] = usual.get(file) ?? [];
    if (macro === undefined || markersOf(declaration, evidence).includes(macro)) return undefined;
    const others = count === 1 ? 'The other declaration here is' : `The other ${count} declarations here are`;
    return { macro, detail: `${others} marked ${macro}.`, help: `Add ${macro} to the declaration.` };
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
