/** Which of a build's libraries lacks a name, in words. */
import { groupBy, memoize, unique } from '../model/collections.js';
import { isDynamic, type Library } from '../model/library.js';
import type { Match } from '../model/match.js';
import { libraryLabel, listOf } from '../model/phrases.js';
import type { Matching } from './matching.js';

/** A longer list would be cut short, and might lose the very library that should have the name. */
const MOST_LIBRARIES_LISTED = 3;

/** "libk.so does not export", "none of the 9 libraries defines": what comes before "it" or "them". */
export function lackOf({ declaration }: Match, matching: Matching, suspects?: Library[]): string {
  const { libraries } = matching.build;
  const home = libraries.length > MOST_LIBRARIES_LISTED ? homesOf(matching).get(declaration.place.file) : undefined;
  const lacking = suspects ?? (home ? [home] : libraries);
  const labels = unique(lacking.map(libraryLabel));
  // A stripped shared library does not show what it defines and hides.
  const verb = lacking.some(isDynamic) ? 'export' : 'define';
  if (labels.length <= MOST_LIBRARIES_LISTED)
    return `${listOf(labels)} ${labels.length > 1 ? 'do' : 'does'} not ${verb}`;
  return `none of the ${labels.length} ${lacking.every(({ kind }) => kind === 'object') ? 'objects' : 'libraries'} ${verb}s`;
}

/** For each header, the library that defines most of it. Loose objects are all one library. */
const homesOf = memoize(({ matches }: Matching) => {
  const defined = [...matches.values()].filter(({ state }) => state === 'defined');
  const homes = new Map<string, Library>();
  for (const [file, ofHeader] of groupBy(defined, ({ declaration }) => declaration.place.file)) {
    for (const [library, { length }] of groupBy(ofHeader, ({ symbols }) => symbols[0]?.library))
      if (library && library.kind !== 'object' && 2 * length > ofHeader.length) homes.set(file, library);
  }
  return homes;
});
