/** The macro, such as K_API, that a library's exported declarations carry. */
import { groupBy, memoize, unique } from '../model/collections.js';
import type { Declaration } from '../model/declaration.js';
import { markersBefore } from './export-markers.js';
import { leadsTo } from './header-text.js';
import type { Matching } from './matching.js';

export interface UsualMacro {
  /** The commonest, where a library has a family of them, such as one for each release. */
  name: string;
  /** How many working declarations carry it. */
  count: number;
  /** Whether those are in the same header, or only elsewhere in the library. */
  isInSameHeader: boolean;
  /** Whether it is all that the other declarations carry. */
  isTheOnlyOne: boolean;
  /** How many headers those are in. */
  headerCount: number;
}

/** Of the working declarations, the share that must be marked for the library to count as marking its exports. */
const MARKED_SHARE = 0.8;
const SAMPLE_SIZE = 64;

/** The export macro that a declaration lacks, and that its neighbours have. */
export function lackingExportMacro(declaration: Declaration, matching: Matching): UsualMacro | undefined {
  const isMarked = declaration.visibility ?? declaration.dllStorage ?? markerOn(declaration, matching);
  return isMarked ? undefined : usualExportMacro(declaration.place.file, matching);
}

export function usualExportMacro(file: string, matching: Matching): UsualMacro | undefined {
  const { all, byHeader, usualAmong } = workingDeclarationsOf(matching);
  const neighbours = byHeader.get(file);
  const usual = usualAmong(neighbours ?? all);
  return usual && { ...usual, isInSameHeader: neighbours !== undefined };
}

/** A header with no working declaration may be another module's, for which a macro of the others would be wrong. */
export function suitsHeader(macro: UsualMacro, file: string, { headers }: Matching): boolean {
  if (macro.isInSameHeader) return true;
  const home = headers.findMacro(macro.name)?.place?.file;
  return macro.isTheOnlyOne && (macro.headerCount > 1 || (home !== undefined && leadsTo(file, home, headers.files)));
}

/** What an export macro can be added to. */
export function markableOf({ cpp }: Declaration): string {
  return cpp?.access ? 'the declaration or its class' : 'the declaration';
}

const workingDeclarationsOf = memoize((matching: Matching) => {
  const all = [...matching.matches.values()]
    .filter(({ state, declaration }) => state === 'defined' && declaration.form !== 'self-contained')
    .map(({ declaration }) => declaration);
  const usualAmong = memoize((declarations: Declaration[]) => {
    if (!mayBeMarked(declarations, matching)) return undefined;
    const byMarker = groupBy(declarations, (each) => markerOn(each, matching));
    const marked = declarations.length - (byMarker.get(undefined)?.length ?? 0);
    byMarker.delete(undefined);
    if (marked === 0 || marked < declarations.length * MARKED_SHARE) return undefined;
    const [name, users] = [...byMarker].reduce((most, each) => (each[1].length > most[1].length ? each : most));
    return {
      name: name!,
      count: users.length,
      isTheOnlyOne: users.length >= marked * MARKED_SHARE,
      headerCount: new Set(users.map(({ place }) => place.file)).size,
    };
  });
  return { all, byHeader: groupBy(all, ({ place }) => place.file), usualAmong };
});

/** An even sample spares reading thousands of lines in a library that marks nothing. */
function mayBeMarked(declarations: readonly Declaration[], matching: Matching): boolean {
  const step = Math.ceil(declarations.length / SAMPLE_SIZE);
  const sample = declarations.filter((_, index) => index % step === 0);
  return 2 * sample.filter((each) => markerOn(each, matching)).length >= sample.length;
}

/** The export macros before its name or its class's name, the surest first. */
export function markersOn(declaration: Declaration, { headers, classOf }: Matching): string[] {
  const { exportMacro, place } = declaration;
  const owner = classOf(declaration);
  const written = [place, ...(owner ? [owner.place] : [])].flatMap((each) => markersBefore(each, headers));
  return unique([...(exportMacro ? [exportMacro] : []), ...written]);
}

function markerOn(declaration: Declaration, matching: Matching): string | undefined {
  return declaration.exportMacro ?? markersOn(declaration, matching)[0];
}
