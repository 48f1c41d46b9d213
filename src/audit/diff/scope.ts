/** What a `diff` did and did not compare, in sentences. */
import { groupBy, unique } from '../../model/collections.js';
import { countOf, fileNameOf, listOf, sentences } from '../../model/phrases.js';
import type { LibraryDiff } from '../../model/release.js';
import type { Listing, Summary } from '../../model/report.js';
import { comparedSentence, notComparedSentence } from '../../rules/wording/compared.js';

const MOST_UNKNOWN_SHOWN = 5;

export function scopeOf(libraries: LibraryDiff[]): Listing {
  const lines = [
    ...unique(libraries.map((diff) => comparedSentence(diff, libraries.length > 1))),
    ...unknownLines(libraries),
    ...unique(libraries.map(notComparedSentence)),
    ...unique(libraries.flatMap(gapsOf)),
  ];
  return { title: 'Scope', rows: lines.map((line) => [line]) };
}

/** Libraries that share their headers share their layouts too. */
export function layoutCounts(libraries: LibraryDiff[]): Pick<Summary, 'layouts' | 'unknownLayouts'> {
  const layouts = unique(libraries.flatMap(({ types }) => types.layouts)).length;
  const unknownLayouts = unknownIn(libraries).length;
  return layouts + unknownLayouts > 0 ? { layouts, unknownLayouts } : {};
}

function unknownIn(libraries: LibraryDiff[]): LibraryDiff['types']['unknown'] {
  const all = libraries.flatMap(({ types }) => types.unknown);
  return [...groupBy(all, ({ name }) => name).values()].map((same) => same.at(-1)!);
}

function unknownLines(libraries: LibraryDiff[]): string[] {
  const unknown = unknownIn(libraries);
  if (unknown.length === 0) return [];
  const shown = unknown
    .slice(0, MOST_UNKNOWN_SHOWN)
    .map(({ name, because }) => `  ${name}${because ? `: ${because}` : ''}`);
  const rest = unknown.slice(MOST_UNKNOWN_SHOWN).map(({ name }) => name);
  return [
    `${countOf(unknown.length, 'layout is', 'layouts are')} not known, and compared only in part:`,
    ...shown,
    ...sentences(rest.length > 0 && `  and ${listOf(rest, 6)}`),
  ];
}

/** Why more was not compared, and what would allow it. */
function gapsOf({ old, next, types: { sources } }: LibraryDiff): string[] {
  const earlier = [old, next].filter(({ snapshotVersion }) => snapshotVersion === 1);
  const described = [old, next].filter(({ compiled }) => compiled);
  return sentences(
    ...earlier.map(
      ({ path }) =>
        `${fileNameOf(path)} is a snapshot of version 1, which holds no layouts; take it again to have them.`,
    ),
    sources.length === 0 &&
      'Types need the headers of both sides (--old-headers and --new-headers), or both built with -g.',
    described.length === 1 &&
      `Only the ${described[0] === old ? 'old' : 'new'} release has debug information, so that was not used.`,
    described.length === 2 &&
      !old.declared &&
      'Without the old headers, only a type that is passed or held by value is known to be public.',
  );
}
