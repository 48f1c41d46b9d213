import { groupBy, lazy, unique } from '../model/collections.js';
import { locationOf } from '../model/finding.js';
import type { Definition, Replay } from '../model/link.js';
import { fileNameOf, listOf, memberLabel, membersOf, sentences, withCommas } from '../model/phrases.js';
import { sourceNameOf } from '../names/source-name.js';
import { partOf, repeatedDefinitions } from '../symbols/build.js';
import { areCopies } from '../symbols/member-copies.js';
import type { Draft, Rule } from './rule.js';
import { explainDuplicate } from './wording/duplicates.js';
import { linkerLabel, reasonFor } from './wording/link.js';
import { displayName, namesOf } from './wording/symbol-names.js';

const MOST_REASONS = 3;

/** Two strong definitions of one name: a link that pulls in both members fails. */
export const duplicateDefinition: Rule<'duplicate-definition'> = {
  id: 'duplicate-definition',
  severity: 'error',
  summary: 'Two strong definitions in one library or one link',
  *check({ build, headers }) {
    const definedByHeaders = lazy(
      () => new Map(headers.declarations.filter(({ form }) => form === 'defined').map((each) => [each.name, each])),
    );
    for (const [symbol, strong] of repeatedDefinitions(build)) {
      for (const rivals of groupBy(strong, partOf).values()) {
        // No link needs both copies of one object, and duplicate-member reports them.
        if (rivals.length < 2 || rivals.every(({ member }) => areCopies(member, rivals[0]!.member))) continue;
        const { name, signature } = sourceNameOf(symbol, build.target);
        const inHeader = definedByHeaders().get(name);
        const times = rivals.length === 2 ? 'twice' : `${withCommas(rivals.length)} times`;
        yield {
          name,
          symbol,
          signature,
          message: `${signature ?? name} is defined ${times}, in ${membersOf(rivals)}`,
          details: [
            inHeader
              ? `${fileNameOf(inHeader.place.file)} defines it, so every file that includes that header has a copy.`
              : 'A link that needs both members fails; any other link silently takes one of them.',
          ],
          help: inHeader
            ? 'Only declare it in the header, and define it in one source file.'
            : 'Keep one definition, or make each static.',
          locations: [...(inHeader ? [inHeader.place] : []), ...rivals.map(locationOf)],
          group: `names are each defined in ${membersOf(rivals)}`,
        };
      }
    }
  },
  // It is only a warning if a flag allows that, or if only another linker would take both.
  *link(replay) {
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

function describe(name: string, definitions: Definition[], excuse: string | undefined, replay: Replay): Draft {
  const { target } = replay;
  const { cause, help } = explainDuplicate(name, definitions, replay);
  const labels = unique(definitions.map(memberLabel));
  const definers =
    labels.length === 1 ? `twice, by ${labels[0]}` : `by ${labels.length === 2 ? 'both ' : ''}${listOf(labels)}`;
  return {
    ...namesOf(name, target),
    severity: excuse ? 'warning' : 'error',
    message: `${displayName(name, target)} is defined ${definers}`,
    details: sentences(excuse, cause, ...definitions.slice(0, MOST_REASONS).map(({ owner }) => reasonFor(owner))),
    help,
    locations: definitions.map(locationOf),
    group: `names are defined ${definers}`,
  };
}
