import type { Collision } from '../../model/clash.js';
import { groupBy, unique } from '../../model/collections.js';
import { locationOf } from '../../model/finding.js';
import { isDynamic } from '../../model/library.js';
import { listOf } from '../../model/phrases.js';
import { shellWord } from '../../model/shell-words.js';
import type { Draft, Rule } from '../old-rule.js';
import { isSafe } from '../../symbols/collisions/find.js';
import { consequencesOf, differenceOf, differencesAmong } from './consequences.js';
import { displayName, labelsOf, namesOf } from '../wording/symbol-names.js';

/** From this many names on, a cause is also described as a whole, since reports fold it into one block. */
const MANY_NAMES = 4;

type Cause = [Collision, ...Collision[]];

/** One name defined by two libraries. It is only a warning where each library keeps its own copy. */
export const symbolCollision: Rule<readonly Collision[]> = {
  id: 'symbol-collision',
  *check(collisions) {
    const pathsOf = (definitions: Collision['definitions']): string[] => definitions.map(({ library }) => library.path);
    const causes = groupBy(collisions, ({ outcome, pair, definitions }) =>
      [outcome, ...pathsOf(pair), ...pathsOf(definitions)].join('\0'),
    );
    const worstFirst = ([...causes.values()] as Cause[]).sort(
      (a, b) => Number(isSafe(a[0].outcome)) - Number(isSafe(b[0].outcome)) || b.length - a.length,
    );
    for (const cause of worstFirst) yield* describeCause(cause);
  },
};

function* describeCause(cause: Cause): Generator<Draft> {
  const [{ outcome, pair }] = cause;
  const { target } = pair[0].library;
  const overview =
    cause.length < MANY_NAMES ? [] : [...whereabouts(cause), ...consequencesOf(cause), ...differencesAmong(cause)];
  const group = `names are defined by ${definersOf(labelsOf(cause[0].definitions))}${QUALIFIERS[outcome] ?? ''}`;
  const help = helpFor(cause[0]);
  const slice = pair[0].library.slice ?? pair[1].library.slice;
  for (const collision of cause) {
    const { symbol, definitions } = collision;
    const places = labelsOf(definitions).map((label, at) => {
      const member = definitions[at]?.member.name;
      return member === undefined ? label : `${label}(${member})`;
    });
    const difference = differenceOf(collision.pair);
    const own = [
      ...consequencesOf([collision]),
      ...(difference ? [`The ${difference.trait}s differ: ${difference.text}.`] : []),
    ];
    yield {
      ...namesOf(symbol, target),
      severity: isSafe(outcome) ? 'warning' : 'error',
      message: `${displayName(symbol, target)} is defined by ${definersOf(places)}`,
      details: [...own.filter((sentence) => !overview.includes(sentence)), ...overview],
      help,
      locations: definitions.map(locationOf),
      slices: slice === undefined ? undefined : [slice],
      group,
    };
  }
}

/** Keeps the causes of one pair of libraries apart. */
const QUALIFIERS: Partial<Record<Collision['outcome'], string>> = {
  merged: ', as common symbols',
  weak: ', weakly',
  versions: ', with different versions',
  visibility: ', with restricted visibility',
};

function definersOf(labels: string[]): string {
  return `${labels.length === 2 ? 'both ' : ''}${listOf(labels)}`;
}

function whereabouts(cause: Cause): string[] {
  const places = ([0, 1] as const).flatMap((side) => {
    const members = unique(cause.flatMap(({ pair }) => pair[side].member.name ?? []));
    return members.length === 0 ? [] : `${labelsOf(cause[0].pair)[side]} has them in ${listOf(members)}`;
  });
  return places.length === 0 ? [] : [`${places.join('; ')}.`];
}

function helpFor({ outcome, pair }: Collision): string | undefined {
  if (isSafe(outcome)) return undefined;
  const libraries = pair.map(({ library }) => library);
  const renamable = libraries.findLast((library) => !isDynamic(library));
  if (!renamable)
    return 'Link only one of them, or rebuild one with a version script that hides or versions its names.';
  return `Link only one of them, or give one its own names: add --rename ${shellWord(renamable.path)} --prefix PREFIX --out DIR.`;
}
