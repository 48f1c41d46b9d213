import { groupBy, unique } from '../../model/collections.js';
import type { Gap, Remedy, Replay } from '../../model/link.js';
import { countOf, libraryLabel, listOf } from '../../model/phrases.js';
import type { Severity } from '../../model/rule.js';
import { shellWord } from '../../model/shell-words.js';
import { isMangled } from '../../names/decode.js';
import { namesOf } from '../wording/symbol-names.js';
import type { Draft, Rule } from '../old-rule.js';
import { type Cause, CauseFinder } from './causes.js';
import {
  linkerLabel,
  linkWith,
  locationsOf,
  reasonFor,
  sentences,
  shownName,
  symbolOf,
  userFileLabel,
  userLabel,
  usersLabel,
} from '../wording/link.js';

const MOST_NAMES_LISTED = 6;

/** Used, and defined by nothing on the line. All the names of one missing library are one finding. */
export const unresolvedReference: Rule<Replay> = {
  id: 'unresolved-reference',
  *check(replay) {
    const explicit = replay.inputs.filter(({ isImplicit }) => !isImplicit).map(({ library }) => library);
    const causes = new CauseFinder(unique(explicit), replay.target);
    const gaps = replay.gaps.filter(({ tooEarly }) => !tooEarly);
    const remedyOf = ({ remedy, references: [first] }: Gap): Remedy | undefined =>
      remedy?.isGuess && causes.faultyDefinitionOf(symbolOf(first)) ? undefined : remedy;
    for (const alike of groupBy(gaps, (gap) => remedyOf(gap)?.flag ?? gap).values()) {
      const [gap] = alike as [Gap];
      const remedy = remedyOf(gap);
      yield remedy ? missingLibrary(alike, remedy, replay) : missingName(gap, causes, replay);
    }
    yield* failuresElsewhere(replay);
  },
};

function missingLibrary(gaps: Gap[], { flag, label }: Remedy, replay: Replay): Draft {
  const { target } = replay;
  const severities = gaps.map((gap) => severityOf(gap, true, replay));
  const worst = gaps[Math.max(0, severities.indexOf('error'))]!;
  const references = gaps.flatMap((gap) => gap.references);
  const users = listOf(unique(references.map(userFileLabel)));
  const names = gaps.map((gap) => shownName(gap, target));
  const what = gaps.length === 1 ? names[0] : countOf(gaps.length, 'name');
  const loader = worst.loadedDefiner?.input.library;
  return {
    ...namesOf(symbolOf(worst.references[0]), target),
    severity: severityOf(worst, true, replay),
    message: `${flag} is missing: ${label} defines ${what}, needed by ${users}`,
    details: sentences(
      gaps.length > 1 &&
        `They are ${listOf(
          names.toSorted((a, b) => a.length - b.length),
          MOST_NAMES_LISTED,
        )}.`,
      loader && `${libraryLabel(loader)} loads it at run time, but a linker binds only to libraries on its line.`,
      effectOf(worst, replay),
    ),
    help: howToAdd(flag, replay),
    locations: locationsOf(references),
  };
}

function howToAdd(flag: string, { correction, isDriver }: Replay): string {
  const isCorrected = correction?.added.includes(flag);
  if (correction?.isReordered && isCorrected) return linkWith(correction);
  const flags = correction && isCorrected ? correction.added : [flag];
  const alternative = isDriver && flags.length === 1 && /^-l(?:std)?c\+\+$/.test(flag) ? ', or link with c++' : '';
  return `Add ${flags.map(shellWord).join(' ')} at the end of the line${alternative}.`;
}

function missingName(gap: Gap, causes: CauseFinder, replay: Replay): Draft {
  const { target } = replay;
  const [reference] = gap.references;
  const symbol = symbolOf(reference);
  const cause = lostDependency(gap) ?? missingMain(gap) ?? causes.causeOf(symbol);
  const isOwn =
    gap.effect === 'unknown' && (cause?.help !== undefined || isMangled(symbol) || causes.hasOwnPrefix(symbol));
  const user = userFileLabel(reference);
  const effect = effectOf(gap, replay);
  const severity = severityOf(gap, isOwn, replay);
  return {
    ...namesOf(symbol, target),
    severity,
    message: `${shownName(gap, target)} is needed by ${usersLabel(gap.references)}, and nothing on the line ${cause ? 'provides' : 'defines'} it`,
    details: sentences(
      cause?.detail,
      gap.remedy && `${gap.remedy.label}, which is not on the line, has it too.`,
      reference.from && reasonFor(reference.from),
      severity !== 'error' && effect,
    ),
    help: cause?.help ?? (severity === 'error' ? 'Add the object or library that defines it.' : undefined),
    locations: locationsOf(gap.references),
    // A name with a cause of its own is worth its own block.
    group:
      cause && !gap.lostDependency ? undefined : `names are needed by ${user}, and nothing on the line defines them`,
  };
}

function lostDependency({ lostDependency, references: [reference] }: Gap): Cause | undefined {
  if (lostDependency === undefined) return undefined;
  return {
    detail: `${userLabel(reference)} loads ${lostDependency}, which the linker cannot find: it does not search -L folders for that.`,
    help: `Put ${lostDependency} on the line, or name its folder with -rpath-link.`,
  };
}

function missingMain({ name, references: [{ from }] }: Gap): Cause | undefined {
  if (!from?.input.isImplicit || !/^_?(?:main|w?WinMain(?:@16)?)$/.test(name)) return undefined;
  return {
    detail: 'The start-up code of every program calls it.',
    help: 'Add the object that defines main, or link with -shared.',
  };
}

/** `isOwn` says that the name is no part of a C runtime. Only a library that was not read could then define it. */
function severityOf({ effect }: Gap, isOwn: boolean, { unread, inputs }: Replay): Severity {
  if (effect === 'dropped') return 'note';
  if (effect !== 'unknown') return effect === 'fails' ? 'error' : 'warning';
  const hasUnreadMember = inputs.some(({ library }) => library.faults.some(({ cause }) => cause === 'unreadable'));
  return isOwn && !hasUnreadMember && unread.every((name) => name === 'c') ? 'error' : 'warning';
}

function effectOf({ effect }: Gap, { unread }: Replay): string | undefined {
  switch (effect) {
    case 'fails':
      return undefined;
    case 'deferred':
      return 'The shared library links, but loads only in a program that supplies what it lacks; -z defs would refuse it.';
    case 'dropped':
      return 'The line links, because --gc-sections removes the code that uses it.';
    case 'droppable':
      return 'The link fails unless the linker removes, as unused, the code that uses it.';
    case 'unknown': {
      const names = unread.map((name) => (name === 'c' ? "the target's C runtime" : name));
      return `The link fails unless it is in what could not be read${names.length > 0 ? `: ${listOf(names, 4, 'or')}` : ''}.`;
    }
  }
}

/** Names that stop only the other kind of linker, for some other reason than order. */
function* failuresElsewhere({ gaps, elsewhere, resolution, target }: Replay): Generator<Draft> {
  if (!elsewhere || gaps.some(({ effect }) => effect === 'fails')) return;
  const known = new Set(gaps.map(({ name }) => name));
  const other = linkerLabel(elsewhere.resolution);
  for (const gap of elsewhere.gaps) {
    if (gap.effect !== 'fails' || gap.tooEarly || known.has(gap.name)) continue;
    const [reference] = gap.references;
    yield {
      ...namesOf(symbolOf(reference), target),
      severity: 'warning',
      message: `${shownName(gap, target)} is needed by ${usersLabel(gap.references)}, and ${other} would not find it`,
      details: sentences(
        `${linkerLabel(resolution)} does not mind.`,
        lostDependency(gap)?.detail,
        reference.from && reasonFor(reference.from),
      ),
      locations: locationsOf(gap.references),
      group: `names would be undefined with ${other}`,
    };
  }
}
