import { unique } from '../../model/collections.js';
import { locationOf } from '../../model/finding.js';
import type { Definition, Replay } from '../../model/link.js';
import { libraryLabel, listOf, memberLabel } from '../../model/phrases.js';
import { shellWord } from '../../model/shell-words.js';
import { displayName, namesOf } from '../wording/symbol-names.js';
import type { Draft, Rule } from '../old-rule.js';
import { linkerLabel, reasonFor, sentences } from '../wording/link.js';

const MOST_REASONS = 3;

/** Two strong definitions are both linked. It is a warning if a flag allows that, or only another linker would do it. */
export const duplicateDefinition: Rule<Replay> = {
  id: 'duplicate-definition',
  *check(replay) {
    const { resolution, elsewhere, allowsDuplicates } = replay;
    for (const [name, definitions] of resolution.duplicates) {
      const excuse = allowsDuplicates
        ? `The line allows that, so ${memberLabel(definitions[0]!)}'s copy serves every use.`
        : undefined;
      yield describe(name, definitions, excuse, replay);
    }
    if (!elsewhere || allowsDuplicates || resolution.duplicates.size > 0) return;
    for (const [name, definitions] of elsewhere.resolution.duplicates) {
      const excuse = `${linkerLabel(resolution)} links only one of them, but ${linkerLabel(elsewhere.resolution)} would take both and fail.`;
      yield describe(name, definitions, excuse, replay);
    }
  },
};

function describe(name: string, definitions: Definition[], excuse: string | undefined, { target }: Replay): Draft {
  const labels = unique(definitions.map(memberLabel));
  const definers =
    labels.length === 1 ? `twice, by ${labels[0]}` : `by ${labels.length === 2 ? 'both ' : ''}${listOf(labels)}`;
  return {
    ...namesOf(name, target),
    severity: excuse ? 'warning' : 'error',
    message: `${displayName(name, target)} is defined ${definers}`,
    details: sentences(excuse, ...definitions.slice(0, MOST_REASONS).map(({ owner }) => reasonFor(owner))),
    help: helpFor(definitions),
    locations: definitions.map(locationOf),
    group: `names are defined ${definers}`,
  };
}

function helpFor(definitions: Definition[]): string {
  const [first, second] = definitions as [Definition, Definition];
  if (first.member === second.member) return `Name ${libraryLabel(first.library)} only once.`;
  if (first.library === second.library || second.library.kind !== 'archive' || second.owner.input.isImplicit) {
    return 'Keep one definition, or make the others static.';
  }
  const [one, other] = [first, second].map(({ library }) => shellWord(library.path));
  return `Keep one definition, or rename one: symaudit clash ${one} ${other} --rename ${other} --prefix PREFIX --out DIR`;
}
