/** What one library lost, changed and gained between two releases. */
import { groupBy, lazy } from '../model/collections.js';
import { spellType } from '../types/spell.js';
import type { ReadLibrary, ReleasedSymbol } from '../model/release.js';
import type { Target } from '../model/target.js';
import { type Difference, differencesOf, type Step } from './differences.js';
import { decodeSymbol, identify, type Identity, isClassTable, isNameless } from '../names/identity.js';
import { pairBy, type Pairing } from './pair.js';

/** One thing in the source, with those of its symbols that a change touches. It is named for the first. */
export interface Subject extends Identity {
  symbols: [ReleasedSymbol, ...ReleasedSymbol[]];
  isInternal: boolean;
}

export interface Comparison {
  old: ReadLibrary;
  next: ReadLibrary;
  removed: Subject[];
  /** The gravest difference comes first. */
  changed: { subject: Subject; differences: [Difference, ...Difference[]] }[];
  added: Subject[];
}

type Change = [ReleasedSymbol, Difference];

const GRAVITY = { error: 0, warning: 1, note: 2 };

const RETIRED: Difference = {
  text: 'is kept only as an old version',
  group: 'are kept only as old versions',
  severity: 'warning',
  step: 'patch',
  consequence: 'Installed programs still run, but no new program can link against it.',
};
const INLINED: Difference = {
  text: 'is now only the copy of an inline function or template',
  group: 'are now only copies of inline functions or templates',
  severity: 'warning',
  step: 'patch',
  consequence: 'Installed programs still run, but another compiler or -O level may leave the copy out.',
};

export function compareLibraries(old: ReadLibrary, next: ReadLibrary): Comparison {
  const { pairs, gone, fresh } = pairSymbols(old, next);
  const linkable = lazy(() => new Set(next.symbols.filter((each) => !each.isOldVersion).map(({ symbol }) => symbol)));
  const changes = pairs.flatMap(([before, after]) => {
    const isRetired = after.isOldVersion && !before.isOldVersion && !linkable().has(after.symbol);
    return [...differencesOf(before, after, next), ...(isRetired ? [RETIRED] : [])].map((each): Change => [
      before,
      each,
    ]);
  });
  const isInlined = ({ symbol }: ReleasedSymbol): boolean => next.copies?.has(symbol) ?? false;
  const inlined = gone.filter(isInlined).map((symbol): Change => [symbol, INLINED]);

  const respelled = pairBy(
    subjectsOf(
      gone.filter((symbol) => !isInlined(symbol)),
      old.target,
    ),
    subjectsOf(fresh, next.target),
    OVERLOAD_KEYS,
  );
  return {
    old,
    next,
    removed: respelled.gone,
    changed: [
      ...respelled.pairs.map(([before, after]) => ({
        subject: before,
        differences: [respelling(before, after)] as [Difference],
      })),
      ...bySubject([...changes, ...inlined], old.target),
    ],
    added: respelled.fresh,
  };
}

/** Leaves out what only seems gone or new, because the two sides were read differently. */
function pairSymbols(old: ReadLibrary, next: ReadLibrary): Pairing<ReleasedSymbol> {
  const { pairs, gone, fresh } = pairBy(old.symbols, next.symbols, [
    ({ symbol, version }) => `${symbol} ${version}`,
    ({ symbol }) => symbol,
  ]);
  const isOnlyIn = (other: ReadLibrary, leftOver: ReleasedSymbol[]): ((symbol: ReleasedSymbol) => boolean) => {
    const byOrdinal = new Map(leftOver.map((each) => [each.ordinal, each]));
    return (each) => {
      const { symbol, ordinal } = each;
      // An import library has the name of what its DLL has only by number.
      const namesake = ordinal === undefined ? undefined : byOrdinal.get(ordinal);
      if (namesake && (isNameless(each) || isNameless(namesake))) return false;
      // Only headers tell an explicit instantiation from a copy.
      const isInstantiation = other.copies?.has(symbol) && decodeSymbol(symbol, other.target)?.isInstantiation;
      return !isInstantiation && !other.unread?.names.has(symbol);
    };
  };
  return { pairs, gone: gone.filter(isOnlyIn(next, fresh)), fresh: fresh.filter(isOnlyIn(old, gone)) };
}

/** The step that the public changes call for. */
export function stepOf({ removed, changed, added }: Comparison): Step {
  const isPublic = ({ isInternal }: Subject): boolean => !isInternal;
  const breaks = changed.some(
    ({ subject, differences }) => isPublic(subject) && differences.some(({ step }) => step === 'major'),
  );
  return breaks || removed.some(isPublic) ? 'major' : added.some(isPublic) ? 'minor' : 'patch';
}

function subjectsOf(symbols: ReleasedSymbol[], target: Target): Subject[] {
  const identified = symbols.map((symbol) => ({ symbol, identity: identify(symbol.symbol, target) }));
  return [...groupBy(identified, ({ identity }) => identity.key).values()].map((group) => {
    const isEntity = ({ decoded }: Identity): boolean => /^(function|variable|vtable)$/.test(decoded?.role ?? '');
    const lead = group.find(({ identity }) => isEntity(identity)) ?? group[0]!;
    const others = group.filter((each) => each !== lead).map(({ symbol }) => symbol);
    return {
      ...lead.identity,
      symbols: [lead.symbol, ...others],
      isInternal: group.every(({ symbol }) => symbol.isInternal),
    };
  });
}

function bySubject(changes: Change[], target: Target): Comparison['changed'] {
  const bySymbol = groupBy(changes, ([symbol]) => symbol);
  return subjectsOf([...bySymbol.keys()], target).map((subject) => {
    const all = subject.symbols.flatMap((symbol) => bySymbol.get(symbol)!.map(([, difference]) => difference));
    const distinct = [...groupBy(all, ({ group }) => group).values()].map(([first]) => first!);
    return { subject, differences: distinct.sort((a, b) => GRAVITY[a.severity] - GRAVITY[b.severity]) as [Difference] };
  });
}

function familyOf({ name, decoded }: Subject): string {
  return decoded && (isClassTable(decoded) || decoded.role === 'thunk') ? `${decoded.role} ${name}` : name;
}

function parametersOf({ decoded }: Subject): string[] {
  return decoded?.signature?.parameters.map((type) => spellType(type)) ?? [];
}

/** Among overloads, the likest are taken for the same function. */
const OVERLOAD_KEYS: ((subject: Subject) => string)[] = [
  (subject) => `${familyOf(subject)} ${parametersOf(subject).join()}`,
  (subject) =>
    `${familyOf(subject)} ${parametersOf(subject)
      .join()
      .replace(/\bconst\b|[ &]/g, '')}`,
  (subject) => `${familyOf(subject)} ${parametersOf(subject)[0]}`,
  (subject) => `${familyOf(subject)} ${parametersOf(subject).length}`,
  familyOf,
];

/** The same name under another symbol: a new C++ signature, linkage or calling convention. */
function respelling(old: Subject, next: Subject): Difference {
  const isTold = old.signature !== next.signature && next.signature !== undefined;
  const text = isTold
    ? `became ${next.signature}`
    : `changed its symbol from ${old.symbols[0].symbol} to ${next.symbols[0].symbol}`;
  const consequence =
    old.decoded?.role === 'thunk' ? 'A thunk is named for an offset in its class, so the layout changed.' : undefined;
  return { text, group: 'changed in signature', isToldApart: true, severity: 'error', step: 'major', consequence };
}
