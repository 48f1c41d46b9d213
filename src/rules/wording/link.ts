/** Phrases that the rules of `link` share. */
import { unique } from '../../model/collections.js';
import { type Location, locationOf } from '../../model/finding.js';
import type { Library } from '../../model/library.js';
import {
  type Correction,
  type Gap,
  type Linked,
  LINKER_LABELS,
  type Reference,
  type Replay,
  type Resolution,
} from '../../model/link.js';
import { libraryLabel, listOf, memberLabel } from '../../model/phrases.js';
import { shellWord } from '../../model/shell-words.js';
import type { Target } from '../../model/target.js';
import { displayName } from './symbol-names.js';

/** Enough to find the users; a name such as `malloc` may have thousands. */
const MOST_LOCATIONS = 20;

export function linkerLabel({ linker }: Resolution): string {
  return LINKER_LABELS[linker];
}

export function userLabel({ from, flag }: Reference): string {
  return from ? memberLabel(from) : (flag ?? 'the line');
}

/** The user's whole file, where `userLabel` names the member too. */
export function userFileLabel(reference: Reference): string {
  return reference.from ? libraryLabel(reference.from.library) : userLabel(reference);
}

export function usersLabel(references: readonly Reference[]): string {
  return listOf(unique(references.map(userLabel)), 3);
}

export function locationsOf(references: readonly Reference[]): Location[] {
  return unique(references.flatMap(({ from }) => from ?? []))
    .slice(0, MOST_LOCATIONS)
    .map(locationOf);
}

/** The linker's spelling without the version that a reference may ask for. */
export function symbolOf({ name, symbol }: Reference): string {
  return symbol?.version ? symbol.name : name;
}

export function shownName({ references: [first] }: Gap, target: Target): string {
  const version = first.symbol?.version;
  return displayName(symbolOf(first), target) + (version ? `@${version.name}` : '');
}

/** "libk.a(k.o) is linked because main.o needs k_open." */
export function reasonFor(linked: Linked): string | undefined {
  const { pulledBy, library } = linked;
  if (linked.isForObjC) return `${memberLabel(linked)} is linked because -ObjC takes all Objective-C and Swift code.`;
  if (!pulledBy || library.kind === 'shared') return undefined;
  return `${memberLabel(linked)} is linked because ${userLabel(pulledBy)} needs ${displayName(symbolOf(pulledBy), library.target)}.`;
}

export function linkWith({ words, folder }: Correction): string {
  return `Link with: ${folder === undefined ? '' : `cd ${shellWord(folder)} && `}${words.map(shellWord).join(' ')}`;
}

/** A flag of the linker with its values, as this line's program takes it. */
export function linkerFlag({ isDriver }: Pick<Replay, 'isDriver'>, ...words: string[]): string {
  return (isDriver ? [`-Wl,${words.join(',')}`] : words).map(shellWord).join(' ');
}

export function wholeArchive({ path }: Library, replay: Replay): string {
  const { abi, format } = replay.target;
  if (abi === 'msvc') return linkerFlag(replay, `/WHOLEARCHIVE:${path}`);
  if (format === 'mach-o') return `${linkerFlag(replay, '-force_load')} ${shellWord(path)}`;
  return `${linkerFlag(replay, '--whole-archive')} ${shellWord(path)} ${linkerFlag(replay, '--no-whole-archive')}`;
}

/** How to keep a shared library that `--as-needed` drops. */
export function keepShared(library: Library, replay: Replay): string {
  const { spelling } = replay.inputs.find((input) => input.library === library)!;
  const before = linkerFlag(replay, '--push-state', '--no-as-needed');
  return `keep it: ${before} ${shellWord(spelling)} ${linkerFlag(replay, '--pop-state')}`;
}
