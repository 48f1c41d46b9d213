/** The sentences of symbol-collision: what will happen to a program, for one name or for many of the same libraries. */
import type { Collision } from '../../model/clash.js';
import { unique } from '../../model/collections.js';
import { isDynamic, type LinkSymbol } from '../../model/library.js';
import { countOf, listOf, memberLabel, withCommas } from '../../model/phrases.js';
import { shellWord } from '../../model/shell-words.js';
import { takeFirst } from './duplicates.js';
import { displayName, labelsOf } from './symbol-names.js';
import { isSafe } from '../../symbols/collisions/find.js';
import { namesBeyond, usersOf } from '../../symbols/collisions/usage.js';

type Pair = Collision['pair'];

/** All of `collisions` have the same outcome and the same two libraries. */
export function consequencesOf(collisions: readonly [Collision, ...Collision[]]): string[] {
  const [{ outcome, pair }] = collisions;
  const [first, second] = labelsOf(pair);
  const callersGetFirst = `A program that uses both gets ${first}'s copy if that is linked first`;
  switch (outcome) {
    case 'link-fails':
      return [`A link that has both ${first} and ${second} fails.`];
    case 'first-serves-both':
      return staticConsequences(collisions.map(({ pair }) => byPrecedence(pair)));
    case 'merged':
      return ['A common symbol never clashes: the linker silently makes one variable, which both libraries change.'];
    case 'interposed':
      return [interposition(pair)];
    case 'weak':
      return [weakness(pair)];
    case 'versions':
      return [`Their symbol versions differ, so each library and its callers keep their own copy. ${callersGetFirst}.`];
    case 'visibility':
      return [`Its visibility keeps each library with its own copy. ${callersGetFirst}.`];
    case 'two-level-namespace':
      return [`With two-level namespaces each reference is bound to one dylib. ${callersGetFirst}.`];
    case 'dll-binding':
      return [`Each import is bound to one DLL, so both keep their own copy. ${callersGetFirst}.`];
  }
}

/** The winner first. An object is linked wherever it stands, and only an archive's own uses can bind to another copy. */
function byPrecedence([first, second]: Pair): Pair {
  const isSecondAhead = first.library.kind === 'archive' && second.library.kind !== 'archive';
  return isSecondAhead || (isDynamic(first.library) && second.library.kind === 'object')
    ? [second, first]
    : [first, second];
}

function staticConsequences(pairs: readonly Pair[]): string[] {
  const [[winner, loser]] = pairs as [Pair];
  const [winnerLabel, loserLabel] = labelsOf([winner, loser]) as [string, string];
  if (isDynamic(loser.library)) return [`Every use in the program binds to ${winnerLabel}, and none to ${loserLabel}.`];

  const it = pairs.length === 1 ? 'it' : 'them';
  const condition = winner.library.kind === 'object' ? `${winnerLabel}'s` : `With ${winnerLabel} first, its`;
  const users = unique(pairs.flatMap(([, each]) => usersOf(each))).map(({ name }) => name ?? loserLabel);
  const uses =
    users.length === 0 ? '' : `: in ${loserLabel}, ${listOf(users)} ${users.length === 1 ? 'uses' : 'use'} ${it}`;
  const sentences = [`${condition} copy silently serves both${uses}.`];
  if (isDynamic(winner.library)) return sentences;

  const trigger = triggerAmong(pairs);
  const reversed = winner.library.kind === 'archive' && triggerAmong(pairs.map(([a, b]) => [b, a]));
  if (trigger) sentences.push(`The link fails as soon as it also needs ${trigger}.`);
  if (reversed) sentences.push(`With ${loserLabel} first, it fails as soon as it also needs ${reversed}.`);
  return sentences;
}

/** Names that would pull a loser's member in beside the winner's. */
function triggerAmong(pairs: readonly Pair[]): string | undefined {
  const losers = new Map(pairs.map(([winner, loser]) => [loser.member, { loser, rival: winner.library }]));
  const triggers = [...losers.values()]
    .map(({ loser, rival }) => ({ loser, names: namesBeyond(rival, loser) }))
    .filter(({ names }) => names.length > 0);
  const [example] = triggers;
  if (!example) return undefined;
  const { loser, names } = example;
  const total = triggers.reduce((sum, each) => sum + each.names.length, 0);
  const name = displayName(names[0] ?? '', loser.library.target);
  const members = triggers.length === 1 ? 'that member' : countOf(triggers.length, 'member');
  const others = total === 1 ? '' : `, or ${countOf(total - 1, 'other name')} of ${members}`;
  return `${name} from ${memberLabel(loser)}${others}`;
}

function interposition([first, second]: Pair): string {
  const [one, other] = labelsOf([first, second]);
  if (isDynamic(first.library) && isDynamic(second.library)) {
    return `At run time the one loaded first interposes: with ${one} first, its copy also serves ${other} and its callers.`;
  }
  const [shared, linkedIn] = isDynamic(first.library) ? [one, other] : [other, one];
  return `Once ${linkedIn}'s copy is in the program, it interposes at run time and also serves ${shared} and its callers.`;
}

function weakness(pair: Pair): string {
  const [weak, other] = pair[0].symbol.binding === 'weak' ? pair : [pair[1], pair[0]];
  if (other.symbol.binding === 'weak') return 'Both are weak, so no link fails: the first copy serves both.';
  const [weakLabel, strongLabel] = labelsOf([weak, other]);
  const condition = other.library.kind === 'object' ? '' : ', but only if the link takes it or it comes first';
  return `${weakLabel}'s is weak, so no link fails: ${strongLabel}'s replaces it${condition}.`;
}

const KIND_NAMES: Record<LinkSymbol['kind'], string | undefined> = {
  function: 'a function',
  data: 'a variable',
  tls: 'a thread-local',
  unknown: undefined,
};

/** How two definitions differ, if the files tell. */
function differenceOf([a, b]: Pair): { trait: 'kind' | 'size'; text: string } | undefined {
  const contrast = (describe: (symbol: LinkSymbol) => string | undefined): string | undefined => {
    const [one, other] = [describe(a.symbol), describe(b.symbol)];
    const [here, there] = labelsOf([a, b]);
    return one && other && one !== other ? `${one} in ${here} and ${other} in ${there}` : undefined;
  };
  const kinds = contrast(({ kind }) => KIND_NAMES[kind]);
  if (kinds) return { trait: 'kind', text: kinds };
  const sizes = contrast(({ size }) => (size > 0 ? countOf(size, 'byte') : undefined));
  return sizes ? { trait: 'size', text: sizes } : undefined;
}

export function describeDifference(pair: Pair): string | undefined {
  const difference = differenceOf(pair);
  return difference && `The ${difference.trait}s differ: ${difference.text}.`;
}

/** Describes many collisions as a whole. They have the same outcome and the same two libraries. */
export function overviewOf(collisions: readonly [Collision, ...Collision[]]): string[] {
  const places = labelsOf(collisions[0].pair).flatMap((label, side) => {
    const members = unique(collisions.flatMap(({ pair }) => pair[side]!.member.name ?? []));
    return members.length === 0 ? [] : `${label} has them in ${listOf(members)}`;
  });
  const whereabouts = places.length === 0 ? [] : [`${places.join('; ')}.`];
  return [...whereabouts, ...consequencesOf(collisions), ...differencesAmong(collisions)];
}

export function adviceFor({ outcome, pair }: Collision): string | undefined {
  if (isSafe(outcome)) return undefined;
  if (outcome === 'link-fails') return `Link only one of them. ${takeFirst(pair[0].library.target, true) ?? ''}`.trim();
  const renamable = pair.findLast(({ library }) => !isDynamic(library))?.library;
  return renamable
    ? `Link only one of them, or give one its own names: add --rename ${shellWord(renamable.path)} --prefix PREFIX --out DIR.`
    : 'Link only one of them, or rebuild one with a version script that hides or versions its names.';
}

/** The differences that corrupt memory, among many collisions. Two functions may well differ in size. */
function differencesAmong(collisions: readonly Collision[]): string[] {
  const serious = collisions.flatMap(({ symbol, pair }) => {
    const difference = differenceOf(pair);
    if (!difference || (difference.trait === 'size' && pair[0].symbol.kind === 'function')) return [];
    return `${displayName(symbol, pair[0].library.target)} is ${difference.text}`;
  });
  if (serious.length === 0) return [];
  const verb = serious.length === 1 ? 'differs' : 'differ';
  return [`Of these names, ${withCommas(serious.length)} ${verb} in kind or data size: ${serious[0]}.`];
}
