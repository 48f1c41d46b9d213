/** Why a fault falls short of a proof that some program fails. */
import { lazy } from '../model/collections.js';
import type { Match } from '../model/match.js';
import { fileNameOf, sentences } from '../model/phrases.js';
import { guardedHeaders } from './extern-c-guards.js';
import type { Matching } from './matching.js';

export function doubtFinder(matching: Matching): (match: Match) => string[] {
  const perhapsCpp = lazy(() => headersPerhapsCpp(matching));
  return ({ declaration: { cpp, form, place }, cause }) => {
    const dependsOnLanguage = cause?.category === 'linkage' || form === 'inline-definition';
    return sentences(
      cpp?.doubt,
      dependsOnLanguage &&
        perhapsCpp().has(place.file) &&
        `${fileNameOf(place.file)} reads as C. If it is meant for C++ alone, say so with --lang c++.`,
    );
  };
}

/**
 * A C++ library may have a header that happens to read as C too. If it has no `extern "C"`, and the library defines its
 * functions only with C++ linkage, then C++ programs link, and it is only a guess that C programs are meant to.
 */
function headersPerhapsCpp({ headers, matches }: Matching): Set<string> {
  if (!headers.cpp) return new Set();
  const filesOf = (test: (match: Match) => boolean): Set<string> =>
    new Set([...matches.values()].filter(test).map(({ declaration }) => declaration.place.file));
  const mislinked = filesOf(({ isFault, cause }) => isFault && cause?.category === 'linkage');
  const provenC = filesOf(
    ({ state, declaration: { kind, cpp } }) => state === 'defined' && kind === 'function' && !cpp,
  );
  const guarded = guardedHeaders(headers.files, headers.findMacro);
  const unguarded = headers.files.filter((file) => file.language === 'c' && !guarded.has(file));
  return new Set(unguarded.map(({ path }) => path).filter((path) => mislinked.has(path) && !provenC.has(path)));
}
