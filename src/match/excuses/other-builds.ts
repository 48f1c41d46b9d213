/** Macros that are empty in this build, and whose other definitions show what a declaration is for. */
import { memoize } from '../../model/collections.js';
import { isDynamic } from '../../model/library.js';
import { textFrom } from '../../model/source-lines.js';
import { markersOn, usualExportMacro } from '../export-macro.js';
import { definitionsOfMacro } from '../header-text.js';
import type { Matching } from '../matching.js';
import type { ExcuseFinder } from './reason.js';
import { internalSign, MOVE_OR_EXPORT } from './unexported.js';

/** A member of such a class may have an export macro of its own, or be declared again with one. */
const ABSENT_FOR_EACH_DEFINED = 10;
const FORBIDS = /\b_*unavailable_*\b|\(\s*_*error_*\s*\(|^\s*=\s*delete\b/;
const MOST_LINES = 4;

/** With another compiler or standard, the macro makes every call a compile error. */
export const forbiddenByMacro: ExcuseFinder = ({ declaration: { place }, cause }, { headers }) => {
  const rest = textFrom(place, MOST_LINES, headers.files).slice(place.length).split(/[;{"]/, 1)[0]!;
  const forbids = (word: string): boolean =>
    headers.findMacro(word)?.body === '' && definitionsOfMacro(word, headers).some((body) => FORBIDS.test(body));
  const macro = cause ? undefined : rest.match(/\b[A-Z]\w+/g)?.find(forbids);
  if (!macro) return undefined;
  return {
    subject: `functions marked ${macro}`,
    reason: `With other compilers ${macro} forbids calls, so it is not meant to be defined.`,
    help: 'Declare it = delete where the standard allows.',
    isFinal: true,
  };
};

/** Some libraries have a second export macro, which exports only in the build for their own tests. */
export const markedForOtherBuilds: ExcuseFinder = ({ declaration }, matching) => {
  // An archive has its functions whether or not they are exported.
  if (declaration.visibility ?? declaration.dllStorage ?? !matching.build.libraries.some(isDynamic)) return undefined;
  const marker = markersOn(declaration, matching).find((name) => /EXPORT|API/.test(name));
  const use = marker && markerUsesOf(matching).get(marker);
  if (!use || use.absent <= use.defined * ABSENT_FOR_EACH_DEFINED) return undefined;
  // Such a macro may also be that of a sister library which was left out, and which has headers of its own.
  const usual = usualExportMacro(declaration.place.file, matching);
  const isOfThisLibrary = use.mixedHeaders.size > 1 || givesVisibility(matching) || internalSign(declaration, matching);
  if (!usual || !isOfThisLibrary) return undefined;
  return {
    subject: `names marked ${marker}`,
    reason: `${marker} exports nothing in this build, so it seems to mark what only the library's own tests use.`,
    help: MOVE_OR_EXPORT,
  };
};

/** For each marker that gives no visibility, how its declarations fare, and the headers in which others work. */
const markerUsesOf = memoize((matching: Matching) => {
  const matches = [...matching.matches.values()].filter(({ declaration }) => declaration.form === 'declared');
  const working = new Set(
    matches.flatMap(({ state, declaration }) => (state === 'defined' ? declaration.place.file : [])),
  );
  const uses = new Map<string, { defined: number; absent: number; mixedHeaders: Set<string> }>();
  for (const { state, declaration } of matches) {
    for (const marker of declaration.exportMacro ? [] : markersOn(declaration, matching)) {
      const use = uses.get(marker) ?? { defined: 0, absent: 0, mixedHeaders: new Set() };
      use[state === 'defined' ? 'defined' : 'absent']++;
      if (working.has(declaration.place.file)) use.mixedHeaders.add(declaration.place.file);
      uses.set(marker, use);
    }
  }
  return uses;
});

/** Whether most working declarations have an export macro that is not empty for users. */
const givesVisibility = memoize(({ matches }: Matching): boolean => {
  const working = [...matches.values()].filter(
    ({ state, declaration }) => state === 'defined' && declaration.form === 'declared',
  );
  return 2 * working.filter(({ declaration }) => declaration.exportMacro).length > working.length;
});
