import { locationOf } from '../../model/finding.js';
import { isDynamic } from '../../model/library.js';
import type { Correction, Definition, Gap, Replay, Verdict } from '../../model/link.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import { shellWord } from '../../model/shell-words.js';
import type { Target } from '../../model/target.js';
import { displayName, namesOf } from '../clash/naming.js';
import type { Draft, Rule } from '../rule.js';
import { linkerLabel, locationsOf, sentences, shownName, symbolOf, userLabel, usersLabel } from './wording.js';

/** Defined on the line, but before its user. It is a warning if only another linker than this line's would fail. */
export const linkOrder: Rule<Replay> = {
  id: 'link-order',
  *check(replay) {
    for (const verdict of [replay, replay.elsewhere]) {
      for (const gap of verdict?.gaps ?? []) {
        if (verdict && gap.tooEarly && gap.effect !== 'dropped') yield describe(gap, gap.tooEarly, verdict, replay);
      }
    }
  },
};

function describe(gap: Gap, definition: Definition, { resolution }: Verdict, replay: Replay): Draft {
  const { target, correction } = replay;
  const [reference] = gap.references;
  const isOwnLinker = resolution === replay.resolution;
  const [early, user] = [
    libraryLabel(definition.library),
    reference.from ? libraryLabel(reference.from.library) : userLabel(reference),
  ];
  const habit =
    isDynamic(definition.library) && definition.owner.input.isAsNeeded
      ? `With --as-needed, ${linkerLabel(resolution)} drops a shared library that nothing before it needs.`
      : `${linkerLabel(resolution)} searches an archive once, for the names that are undefined by then.`;
  return {
    ...namesOf(symbolOf(reference), target),
    severity: isOwnLinker && (gap.effect === 'fails' || gap.effect === 'unknown') ? 'error' : 'warning',
    message: `${shownName(gap, target)} is needed by ${usersLabel(gap.references)}, but ${memberLabel(definition)} comes too early`,
    details: sentences(
      habit,
      !isOwnLinker && `${linkerLabel(replay.resolution)} accepts this order, and ${linkerLabel(resolution)} would not.`,
      gap.effect === 'deferred' && 'The shared library links, but is left without the definition.',
      ...(correction?.cycles ?? []).map((cycle) => describeCycle(cycle, target)),
    ),
    help: correction ? `Link with: ${correction.words.map(shellWord).join(' ')}` : `Put ${early} after ${user}.`,
    locations: [...locationsOf(gap.references), locationOf(definition)],
    group: `names are needed by ${user}, but ${early} comes too early`,
  };
}

function describeCycle(cycle: Correction['cycles'][number], target: Target): string {
  const steps = cycle.map(
    ({ reference, definition }) =>
      `${userLabel(reference)} needs ${displayName(symbolOf(reference), target)} from ${memberLabel(definition)}`,
  );
  return `These libraries need one another: ${steps.join('; ')}.`;
}
