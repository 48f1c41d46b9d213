import type { Collision, Outcome } from '../model/clash.js';
import { groupBy, unique } from '../model/collections.js';
import { locationOf } from '../model/finding.js';
import { isDynamic, type PlacedSymbol } from '../model/library.js';
import type { Replay } from '../model/link.js';
import { libraryLabel, listOf, memberLabel, sentences } from '../model/phrases.js';
import type { Target } from '../model/target.js';
import { partOf, repeatedDefinitions } from '../symbols/build.js';
import { isSafe, outcomeOf } from '../symbols/collisions/find.js';
import { findPassedOver, isWeakDefault } from '../symbols/collisions/passed-over.js';
import type { Draft, Rule } from './rule.js';
import { adviceFor, consequencesOf, describeDifference, overviewOf } from './wording/collision.js';
import { usersLabel, wholeArchive } from './wording/link.js';
import { displayName, labelsOf, namesOf } from './wording/symbol-names.js';

/** Collisions with one outcome, among the same libraries. */
type CollisionGroup = [Collision, ...Collision[]];

/** Reports fold a group of this many names into one block, so it is also described as a whole. */
const MANY_NAMES = 4;

/** Gives the groups of one pair of libraries different headings. */
const QUALIFIERS: Partial<Record<Outcome, string>> = {
  merged: ', as common symbols',
  weak: ', weakly',
  versions: ', with different versions',
  visibility: ', with restricted visibility',
};

export const symbolCollision: Rule<'symbol-collision'> = {
  id: 'symbol-collision',
  severity: 'error',
  summary: 'One name defined by two libraries',

  /** A warning, since parts of one product may be alternatives that no program links together. */
  *check({ build }) {
    for (const [symbol, strong] of repeatedDefinitions(build)) {
      const firstOfEachPart = [...groupBy(strong, partOf).values()].map(([first]) => first!);
      if (firstOfEachPart.length > 1) yield describeInProduct(symbol, firstOfEachPart, build.target);
    }
  },

  /** A warning, since the line links, and replacing a library's function may be the intent. */
  *link(replay) {
    for (const [symbol, losers] of findPassedOver(replay)) yield describeInLink(symbol, losers, replay);
  },

  /** An error, unless each library keeps its own copy. */
  *clash({ collisions }) {
    for (const group of collisions.flatMap(groupWorstFirst)) yield* describeGroup(group);
  },
};

function describeInProduct(symbol: string, definitions: PlacedSymbol[], target: Target): Draft {
  return {
    ...namesOf(symbol, target),
    severity: 'warning',
    message: `${displayName(symbol, target)} is defined in ${listOf(unique(definitions.map(memberLabel)))}`,
    help: 'If programs link these together, keep one definition; symaudit clash says what happens to them.',
    locations: definitions.map(locationOf),
    group: `names are each defined by ${listOf(unique(definitions.map(({ library }) => libraryLabel(library))))}`,
  };
}

function describeInLink(symbol: string, losers: PlacedSymbol[], replay: Replay): Draft {
  const { resolution, target } = replay;
  const winner = resolution.definitions.get(symbol)!;
  const loser = losers[0]!;
  const winnerLabel = libraryLabel(winner.library);
  const misled = resolution.references.get(symbol)?.filter(({ from }) => from?.library === loser.library) ?? [];
  return {
    ...namesOf(symbol, target),
    severity: 'warning',
    message: `${displayName(symbol, target)} comes from ${memberLabel(winner)}, and ${listOf(losers.map(memberLabel))} ${losers.length === 1 ? 'has' : 'have'} another`,
    details: sentences(
      misled.length > 0 && `The winner silently serves ${usersLabel(misled)} too, in place of that library's own copy.`,
      outcomeOf(winner, loser) === 'interposed' &&
        isDynamic(loser.library) &&
        `At run time ${winnerLabel}'s copy interposes on ${libraryLabel(loser.library)}'s own calls.`,
      winner.symbol.binding === 'weak' &&
        'The winner is weak, but a linker does not look for a strong definition of a name that it has.',
      describeDifference([winner, loser]),
    ),
    help: isWeakDefault(winner, loser)
      ? `To get the strong one, put ${loser.member.name} itself on the line, or link the whole archive: ${wholeArchive(loser.library, replay)}`
      : 'If that is not intended, link only one of them, or rename one with symaudit clash --rename.',
    locations: [winner, ...losers].map(locationOf),
    group: `${isWeakDefault(winner, loser) ? 'weak defaults' : 'names'} come from ${winnerLabel}, and not from ${listOf(losers.map(({ library }) => libraryLabel(library)))}`,
  };
}

/** Harmful groups come before safe ones, and then larger before smaller. */
function groupWorstFirst(collisions: readonly Collision[]): CollisionGroup[] {
  const groups = groupBy(collisions, ({ outcome, pair, definitions }) =>
    [outcome, ...[...pair, ...definitions].map(({ library }) => library.path)].join('\0'),
  );
  return ([...groups.values()] as CollisionGroup[]).sort(
    (a, b) => Number(isSafe(a[0].outcome)) - Number(isSafe(b[0].outcome)) || b.length - a.length,
  );
}

function* describeGroup(collisions: CollisionGroup): Generator<Draft> {
  const [first] = collisions;
  const { outcome, pair } = first;
  const { target } = pair[0].library;
  const labels = labelsOf(first.definitions);
  const overview = collisions.length < MANY_NAMES ? [] : overviewOf(collisions);
  const slice = pair[0].library.slice ?? pair[1].library.slice;
  for (const collision of collisions) {
    const { symbol, definitions } = collision;
    const places = definitions.map(({ member }, at) => labels[at] + (member.name ? `(${member.name})` : ''));
    const own = sentences(...consequencesOf([collision]), describeDifference(collision.pair));
    yield {
      ...namesOf(symbol, target),
      severity: isSafe(outcome) ? 'warning' : 'error',
      message: `${displayName(symbol, target)} is defined by ${listOfDefiners(places)}`,
      details: [...own.filter((sentence) => !overview.includes(sentence)), ...overview],
      help: adviceFor(first),
      locations: definitions.map(locationOf),
      slices: slice === undefined ? undefined : [slice],
      group: `names are defined by ${listOfDefiners(labels)}${QUALIFIERS[outcome] ?? ''}`,
    };
  }
}

function listOfDefiners(labels: string[]): string {
  return `${labels.length === 2 ? 'both ' : ''}${listOf(labels)}`;
}
