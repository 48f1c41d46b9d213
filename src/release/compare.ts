/** What one library lost, changed and gained between two releases. */
import { groupBy } from '../model/collections.js';
import type { Identity } from '../model/decoded-name.js';
import type { Entity, LibraryDiff, ReadLibrary, ReleasedSymbol, SymbolChange, VersionStep } from '../model/release.js';
import type { Target } from '../model/target.js';
import type { Type } from '../model/type.js';
import { decodeSymbol, identify, isClassTable, isNameless } from '../names/identity.js';
import { unqualified } from '../types/parts.js';
import { spellType } from '../types/spell.js';
import { changeFinder } from './differences.js';
import { pairBy, type Pairing } from './pair.js';
import { ReleaseTypes } from './types.js';

const SEVERITY_RANKS = { error: 0, warning: 1, note: 2 };

const INLINED: SymbolChange = {
  text: 'is now only the copy of an inline function or template',
  group: 'are now only copies of inline functions or templates',
  severity: 'warning',
  step: 'patch',
  consequence: 'Installed programs still run, but another compiler or -O level may leave the copy out.',
};

export function compareLibraries(old: ReadLibrary, next: ReadLibrary): LibraryDiff {
  const symbols = pairSymbols(old, next);
  const releaseTypes = new ReleaseTypes(old, next);
  const changesOf = changeFinder(old, next, releaseTypes);
  const changes = new Map(symbols.pairs.map(([before, after]) => [before, changesOf(before, after)]));
  for (const each of symbols.removed) if (next.inlineCopies?.has(each.symbol)) changes.set(each, [INLINED]);

  const lost = symbols.removed.filter((each) => !changes.has(each));
  const { pairs, removed, added } = pairBy(
    entitiesOf(lost, old.target),
    entitiesOf(symbols.added, next.target),
    OVERLOAD_KEYS,
  );
  const changed: LibraryDiff['changed'] = pairs.map(([entity, after]) => ({
    entity,
    changes: [newSymbol(entity, after)],
  }));
  const touched = [...changes.keys()].filter((each) => changes.get(each)!.length > 0);
  for (const entity of entitiesOf(touched, old.target)) {
    const byGroup = groupBy(
      entity.symbols.flatMap((each) => changes.get(each)!),
      ({ group }) => group,
    );
    const distinct = [...byGroup.values()].map(([first]) => first!);
    distinct.sort((a, b) => SEVERITY_RANKS[a.severity] - SEVERITY_RANKS[b.severity]);
    changed.push({ entity, changes: distinct as [SymbolChange] });
  }
  const changesFound = { removed, changed, added, types: releaseTypes.finish() };
  return { old, next, ...changesFound, step: stepOf(changesFound) };
}

/** Leaves out what only seems gone or new, because the two sides were read differently. */
function pairSymbols(old: ReadLibrary, next: ReadLibrary): Pairing<ReleasedSymbol> {
  const { pairs, removed, added } = pairBy(old.symbols, next.symbols, [
    ({ symbol, version }) => `${symbol} ${version}`,
    ({ symbol }) => symbol,
  ]);
  const isAbsentFrom = (other: ReadLibrary, leftOver: ReleasedSymbol[]): ((symbol: ReleasedSymbol) => boolean) => {
    const byOrdinal = new Map(leftOver.map((each) => [each.ordinal, each]));
    return (each) => {
      const { symbol, ordinal } = each;
      // An import library has the name of what its DLL has only by number.
      const sameOrdinal = ordinal === undefined ? undefined : byOrdinal.get(ordinal);
      if (sameOrdinal && (isNameless(each) || isNameless(sameOrdinal))) return false;
      // Only headers tell an explicit instantiation from a copy.
      const isInstantiation = other.inlineCopies?.has(symbol) && decodeSymbol(symbol, other.target)?.isInstantiation;
      return !isInstantiation && !other.unread?.names.has(symbol);
    };
  };
  return { pairs, removed: removed.filter(isAbsentFrom(next, added)), added: added.filter(isAbsentFrom(old, removed)) };
}

function stepOf({
  removed,
  changed,
  added,
  types,
}: Pick<LibraryDiff, 'removed' | 'changed' | 'added' | 'types'>): VersionStep {
  const isPublic = ({ isInternal }: Entity): boolean => !isInternal;
  const steps = changed.flatMap(({ entity, changes }) => (isPublic(entity) ? changes.map(({ step }) => step) : []));
  for (const { severity, mayBePrivate } of types.changes)
    if (!mayBePrivate) steps.push(severity === 'error' ? 'major' : 'minor');
  if (steps.includes('major') || removed.some(isPublic)) return 'major';
  return steps.includes('minor') || added.some(isPublic) ? 'minor' : 'patch';
}

function entitiesOf(symbols: ReleasedSymbol[], target: Target): Entity[] {
  const identified = symbols.map((symbol) => ({ symbol, identity: identify(symbol.symbol, target) }));
  return [...groupBy(identified, ({ identity }) => identity.key).values()].map((group) => {
    const isMain = ({ decoded }: Identity): boolean => /^(function|variable|vtable)$/.test(decoded?.role ?? '');
    const lead = group.find(({ identity }) => isMain(identity)) ?? group[0]!;
    const others = group.filter((each) => each !== lead).map(({ symbol }) => symbol);
    return {
      ...lead.identity,
      symbols: [lead.symbol, ...others],
      isInternal: group.every(({ symbol }) => symbol.isInternal),
    };
  });
}

function overloadSetOf({ name, decoded }: Entity): string {
  return decoded && (isClassTable(decoded) || decoded.role === 'thunk') ? `${decoded.role} ${name}` : name;
}

function parametersOf({ decoded }: Entity): Type[] {
  return decoded?.signature?.parameters ?? [];
}

/** The type without its qualifiers and references. */
function coreOf(type: Type): Type {
  const bare = unqualified(type);
  if (bare.kind === 'pointer') return { kind: 'pointer', to: coreOf(bare.to) };
  return bare.kind === 'reference' || bare.kind === 'rvalue-reference' ? coreOf(bare.to) : bare;
}

function keyOf(entity: Entity, parameters: Type[]): string {
  return `${overloadSetOf(entity)} ${parameters.map((type) => spellType(type)).join()}`;
}

/** A removed and an added overload are taken for one function. The keys go from the closest match to the loosest. */
const OVERLOAD_KEYS: ((entity: Entity) => string)[] = [
  (entity) => keyOf(entity, parametersOf(entity)),
  (entity) => keyOf(entity, parametersOf(entity).map(coreOf)),
  (entity) => keyOf(entity, parametersOf(entity).slice(0, 1)),
  (entity) => `${overloadSetOf(entity)} ${parametersOf(entity).length}`,
  overloadSetOf,
];

/** The same name under another symbol: a new C++ signature, linkage or calling convention. */
function newSymbol(old: Entity, next: Entity): SymbolChange {
  const hasNewSignature = old.signature !== next.signature && next.signature !== undefined;
  const text = hasNewSignature
    ? `became ${next.signature}`
    : `changed its symbol from ${old.symbols[0].symbol} to ${next.symbols[0].symbol}`;
  const consequence =
    old.decoded?.role === 'thunk' ? 'A thunk is named for an offset in its class, so the layout changed.' : undefined;
  return { text, group: 'changed in signature', isListedSingly: true, severity: 'error', step: 'major', consequence };
}
