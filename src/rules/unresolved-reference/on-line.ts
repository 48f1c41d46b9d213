/** The names that a link needs, and that nothing on its line defines. */
import { groupBy, lazy, memoize, unique } from '../../model/collections.js';
import { type Gap, namedLibrariesOf, type Remedy, type Replay } from '../../model/link.js';
import { countOf, libraryLabel, listOf, sentences } from '../../model/phrases.js';
import type { Severity } from '../../model/rule.js';
import { shellWord } from '../../model/shell-words.js';
import type { Target } from '../../model/target.js';
import { isMangled } from '../../names/decode.js';
import { bareNameOf } from '../../names/decoration.js';
import { indexBuild } from '../../symbols/build.js';
import { findCause, findHint, findOrigin } from '../../symbols/causes/index.js';
import { wantedBy, type WantedName } from '../../symbols/causes/wanted.js';
import { prefixOf } from '../../symbols/name-prefix.js';
import { indexSymbols, type SymbolIndex } from '../../symbols/symbol-index.js';
import type { Draft } from '../rule.js';
import {
  linkerLabel,
  linkWith,
  locationsOf,
  reasonFor,
  shownName,
  symbolOf,
  userFileLabel,
  userLabel,
  usersLabel,
} from '../wording/link.js';
import { explanationOf } from '../wording/match.js';
import { namesOf } from '../wording/symbol-names.js';

const MOST_NAMES_LISTED = 6;

interface Explanation {
  details: string[];
  help?: string;
}

/** All the names of one missing library are one finding. */
export function* unresolvedOnLine(replay: Replay): Iterable<Draft> {
  const { target } = replay;
  const index = lazy(() => indexSymbols(indexBuild(namedLibrariesOf(replay.inputs), target)));
  const gaps = replay.gaps.filter(({ tooEarly }) => !tooEarly);
  // A definition on the line that was meant to serve outweighs a guess at another library.
  const remedyOf = (gap: Gap): Remedy | undefined =>
    gap.remedy?.isGuess && findCause(wantedFor(gap, target), index()) ? undefined : gap.remedy;
  for (const alike of groupBy(gaps, (gap) => remedyOf(gap)?.flag ?? gap).values()) {
    const [gap] = alike as [Gap];
    const remedy = remedyOf(gap);
    yield remedy ? missingLibrary(alike, remedy, index(), replay) : missingName(gap, index(), replay);
  }
  yield* failuresElsewhere(replay);
}

function wantedFor({ references, localizedBy, laterCopy }: Gap, target: Target): WantedName {
  const [first] = references;
  return {
    ...wantedBy(symbolOf(first), target),
    version: first.symbol?.version?.name,
    isHidden: references.some(({ symbol }) => symbol?.visibility === 'hidden'),
    isWrapped: first.symbol !== undefined && symbolOf(first) !== first.symbol.name,
    localizedBy,
    laterCopy,
  };
}

function missingLibrary(gaps: Gap[], { flag, label }: Remedy, index: SymbolIndex, replay: Replay): Draft {
  const { target } = replay;
  const severities = gaps.map((gap) => severityOf(gap, true, replay));
  const worst = gaps[Math.max(0, severities.indexOf('error'))]!;
  const references = gaps.flatMap((gap) => gap.references);
  const users = listOf(unique(references.map(userFileLabel)));
  const names = gaps.map((gap) => shownName(gap, target));
  const what = gaps.length === 1 ? names[0] : countOf(gaps.length, 'name');
  const loader = worst.loadedDefiner?.input.library;
  const origin = findOrigin(wantedFor(worst, target), index);
  const isAskedFor = references.some(({ from }) => from?.member.dependentLibraries?.includes(flag.slice('-l'.length)));
  return {
    ...namesOf(symbolOf(worst.references[0]), target),
    severity: severityOf(worst, true, replay),
    message: `${flag} is missing: ${label} defines ${what}, needed by ${users}`,
    details: sentences(
      gaps.length > 1 &&
        `They are ${listOf(
          [...names].sort((a, b) => a.length - b.length),
          MOST_NAMES_LISTED,
        )}.`,
      loader && `${libraryLabel(loader)} loads it at run time, but a linker binds only to libraries on its line.`,
      isAskedFor && 'Its user asks for it with #pragma comment(lib), which only lld follows.',
      origin && `${origin.found}.`,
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

function missingName(gap: Gap, index: SymbolIndex, replay: Replay): Draft {
  const { target } = replay;
  const [reference] = gap.references;
  const symbol = symbolOf(reference);
  const wanted = wantedFor(gap, target);
  const proven = findCause(wanted, index);
  const found = proven ?? findHint(wanted, index);
  const ofLine = lostDependency(gap) ?? missingMain(gap);
  const cause = ofLine ?? (found && { details: explanationOf(found), help: found.help });
  const isOwn =
    gap.effect === 'unknown' &&
    (!!(ofLine ?? proven)?.help || isMangled(symbol) || prefixesIn(index).has(prefixOf(wanted.name) ?? ''));
  const user = userFileLabel(reference);
  const effect = effectOf(gap, replay);
  const severity = severityOf(gap, isOwn, replay);
  return {
    ...namesOf(symbol, target),
    severity,
    message: `${shownName(gap, target)} is needed by ${usersLabel(gap.references)}, and nothing on the line ${cause ? 'provides' : 'defines'} it`,
    details: sentences(
      ...(cause?.details ?? []),
      gap.remedy && `${gap.remedy.label}, which is not on the line, has it too.`,
      reference.from && reasonFor(reference.from),
      severity !== 'error' && effect,
    ),
    help: cause?.help ?? (severity === 'error' ? 'Add the object or library that defines it.' : undefined),
    locations: locationsOf(gap.references),
    // A name with a cause of its own is worth its own block, but a fault of linkage is one of the whole library.
    group:
      cause && !gap.lostDependency
        ? proven?.category === 'linkage' || proven?.id === 'found-first'
          ? proven.group
          : undefined
        : `names are needed by ${user}, and nothing on the line defines them`,
  };
}

/** Those of the C names that the line's libraries define. Reserved ones are left out, since the C runtime shares them. */
const prefixesIn = memoize(({ build: { definitions, target } }: SymbolIndex) => {
  const names = Array.from(definitions.keys(), (symbol) => bareNameOf(symbol, target));
  return new Set(names.filter((name) => !name.startsWith('_')).map(prefixOf));
});

function lostDependency({ lostDependency, references: [reference] }: Gap): Explanation | undefined {
  if (lostDependency === undefined) return undefined;
  return {
    details: [
      `${userLabel(reference)} loads ${lostDependency}, which the linker cannot find: it does not search -L folders for that.`,
    ],
    help: `Put ${lostDependency} on the line, or name its folder with -rpath-link.`,
  };
}

function missingMain({ name, references: [{ from }] }: Gap): Explanation | undefined {
  if (!from?.input.isImplicit || !/^_?(?:main|w?WinMain(?:@16)?)$/.test(name)) return undefined;
  return {
    details: ['The start-up code of every program calls it.'],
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
        ...(lostDependency(gap)?.details ?? []),
        reference.from && reasonFor(reference.from),
      ),
      locations: locationsOf(gap.references),
      group: `names would be undefined with ${other}`,
    };
  }
}
