import { countOf, listOf, sentences } from '../model/phrases.js';
import type { LibraryDiff } from '../model/release.js';
import type { ReleasedTypeChange } from '../model/released-types.js';
import type { TypeDifference } from '../model/type-change.js';
import { sideBySide } from '../types/changes/side-by-side.js';
import type { Draft, Rule } from './rule.js';
import { impactOf } from './wording/release.js';
import { labelOfType, reachSentence } from './wording/types/change.js';

const MOST_DIFFERENCES = 4;
/** More changes than this likely have one cause, such as another word size, so reports fold them. */
const MOST_LISTED_SINGLY = 12;
const MOST_COLUMNS_OF_TWO_CLAUSES = 72;
const MAY_BE_PRIVATE =
  'That does no harm if it is opaque to programs. Give --old-headers and --new-headers to settle it.';

/** Programs built on the old release would misread a type, or call through it wrongly. `types/changes` lists the ways. */
export const changedType: Rule<'changed-type'> = {
  id: 'changed-type',
  severity: 'error',
  summary: 'A public type is laid out otherwise in the new release',
  diff: (diff) => (diff.scope === 'library' ? diff.types.changes.map((change) => describe(change, diff)) : []),
};

function describe(change: ReleasedTypeChange, diff: LibraryDiff): Draft {
  const { name, left, place, differences, mayBePrivate } = change;
  const { severity, details, help } = impactOf(change.severity, { isInternal: false }, diff, remedyFor(change));
  const isAddition = change.severity === 'note';
  const [headline, others] = headlineOf(clausesOf(differences));
  const shown = others.length > MOST_DIFFERENCES ? others.slice(0, MOST_DIFFERENCES - 1) : others;
  const more =
    others.length > shown.length ? [`there are ${countOf(others.length - shown.length, 'more difference')}`] : [];
  const state = isAddition ? 'gained members, to no harm' : mayBePrivate ? 'changed, and may be private' : 'changed';
  const isFolded = severity === 'note' || mayBePrivate || diff.types.changes.length > MOST_LISTED_SINGLY;
  return {
    name,
    severity,
    message: `${labelOfType(change)} ${headline}`,
    layouts: isAddition && left.kind === 'enum' ? undefined : sideBySide(change, ['old', 'new'], diff.next.target),
    details: sentences(
      others.length > 0 && `Also, ${[...shown, ...more].join('; ')}.`,
      mayBePrivate ? MAY_BE_PRIVATE : change.reason,
      reachSentence(change),
      ...details,
    ),
    help,
    locations: [place ?? { file: diff.next.path }],
    group: isFolded ? `types of ${diff.next.file} ${state}` : undefined,
  };
}

/** Completes the type's name with the first clause, or with two that are short. The rest are returned. */
function headlineOf([first, ...others]: string[]): [string, string[]] {
  if (!first!.startsWith('it ')) return [`changed: ${first}`, others];
  const isJoined = others[0]?.startsWith('it ') && first!.length + others[0].length <= MOST_COLUMNS_OF_TWO_CLAUSES;
  return isJoined ? [`${first!.slice(3)}, and ${others[0]!.slice(3)}`, others.slice(1)] : [first!.slice(3), others];
}

/** One for each difference. But what was gained shares a clause, and so does all that moved after the first. */
function clausesOf(differences: TypeDifference[]): string[] {
  const gains = differences.filter(({ aspect, left }) => aspect === 'presence' && left === undefined);
  const moves = differences.filter(({ aspect }) => aspect === 'position' || aspect === 'value').slice(1);
  const namesOf = (list: TypeDifference[]): string => listOf(list.map(({ member }) => member!.replace(/\(.+/, '()')));
  const shared = new Set([...gains, ...(moves.length > 1 ? moves : [])]);
  return differences.flatMap((difference) => {
    if (!shared.has(difference)) return clauseOf(difference);
    if (difference === gains[0]) return `it gained ${namesOf(gains)}`;
    return difference === moves[0]
      ? `${namesOf(moves)} ${difference.aspect === 'value' ? 'were renumbered' : 'moved'}`
      : [];
  });
}

function clauseOf({ aspect, member, left = '', right = '' }: TypeDifference): string {
  const bare = (text: string): string => text.replace(/^(at|in|of type) /, '');
  if (aspect === 'presence') return `it lost ${member}`;
  if (aspect === 'position') return `${member} moved from ${bare(left)} to ${right.replace(/^.* /, '')}`;
  if (aspect === 'value') return `${member} was renumbered from ${left} to ${right}`;
  if (aspect === 'size')
    return `it ${parseFloat(right) < parseFloat(left) ? 'shrank' : 'grew'} from ${left.replace(/ .*/, '')} to ${right}`;
  return `${member ?? 'it'} was ${bare(left)}, and is now ${bare(right)}`;
}

function remedyFor({ left, differences: [first] }: ReleasedTypeChange): string {
  if (left.kind === 'callback') return 'Keep the old callback beside the new';
  if (left.kind === 'enum') return 'Keep each old enumerator at its value';
  if (first!.aspect === 'passing') return 'Keep the type as it was, and add a new one beside it';
  if (first!.effect === 'new-virtual') return 'Put new virtual functions in a derived class';
  if (first!.left?.includes('vtable')) return 'Keep the virtual functions in their old order';
  return first!.effect === 'growth'
    ? 'Keep the new members behind a pointer or in reserved room'
    : 'Keep the old layout';
}
