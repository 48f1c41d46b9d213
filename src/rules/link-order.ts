import { unique } from '../model/collections.js';
import { locationOf } from '../model/finding.js';
import { isDynamic } from '../model/library.js';
import type { Correction, Definition, Gap, Replay, Resolution } from '../model/link.js';
import { libraryLabel, listOf, memberLabel, sentences } from '../model/phrases.js';
import type { Target } from '../model/target.js';
import { displayName, namesOf } from './wording/symbol-names.js';
import type { Draft, Rule } from './rule.js';
import {
  linkerLabel,
  linkWith,
  locationsOf,
  shownName,
  symbolOf,
  userFileLabel,
  userLabel,
  usersLabel,
} from './wording/link.js';

type EarlyGap = Gap & { tooEarly: Definition };

/** Defined on the line, but before its user. It is a warning if only another linker than this line's would fail. */
export const linkOrder: Rule<'link-order'> = {
  id: 'link-order',
  severity: 'error',
  summary: 'Defined on the link line, but too early for this linker',
  *link(replay) {
    for (const { gaps, resolution } of replay.elsewhere ? [replay, replay.elsewhere] : [replay]) {
      const early = gaps.filter((gap): gap is EarlyGap => gap.tooEarly !== undefined && gap.effect !== 'dropped');
      if (early.length > 0) yield* describe(early, resolution, replay);
    }
  },
};

/** The findings form one group, since one corrected line fixes them all. */
function* describe(gaps: EarlyGap[], resolution: Resolution, replay: Replay): Generator<Draft> {
  const { target, correction } = replay;
  const isOwnLinker = resolution === replay.resolution;
  const early = unique(gaps.map(({ tooEarly }) => libraryLabel(tooEarly.library)));
  const users = listOf(unique(gaps.map(({ references: [first] }) => userFileLabel(first))));
  const details = sentences(
    ...unique(gaps.map(({ tooEarly }) => explainSearchRule(tooEarly, resolution))),
    !isOwnLinker && `${linkerLabel(replay.resolution)} accepts this order, and ${linkerLabel(resolution)} would not.`,
    ...(correction?.cycles ?? []).map((cycle) => describeCycle(cycle, target)),
    correction?.added[0] !== undefined && `The line also lacks ${listOf(correction.added)}.`,
  );
  const help = correction ? linkWith(correction) : `Put ${listOf(early)} after ${users}.`;
  const group = `names are needed by ${users}, but ${listOf(early)} ${early.length === 1 ? 'comes' : 'come'} too early`;
  for (const gap of gaps) {
    const { references, tooEarly, effect } = gap;
    yield {
      ...namesOf(symbolOf(references[0]), target),
      severity: isOwnLinker && (effect === 'fails' || effect === 'unknown') ? 'error' : 'warning',
      message: `${shownName(gap, target)} is needed by ${usersLabel(references)}, but ${memberLabel(tooEarly)} comes too early`,
      details: sentences(
        ...details,
        effect === 'deferred' && 'The shared library links, but is left without the definition.',
      ),
      help,
      locations: [...locationsOf(references), locationOf(tooEarly)],
      group,
    };
  }
}

/** The rule of the linker that makes it pass over the definition. */
function explainSearchRule({ library, owner }: Definition, resolution: Resolution): string {
  return isDynamic(library) && owner.input.isAsNeeded
    ? `With --as-needed, ${linkerLabel(resolution)} drops a shared library that nothing before it needs.`
    : `${linkerLabel(resolution)} searches an archive once, for the names that are undefined by then.`;
}

function describeCycle(cycle: Correction['cycles'][number], target: Target): string {
  const steps = cycle.map(
    ({ reference, definition }) =>
      `${userLabel(reference)} needs ${displayName(symbolOf(reference), target)} from ${memberLabel(definition)}`,
  );
  return `These libraries need one another: ${steps.join('; ')}.`;
}
