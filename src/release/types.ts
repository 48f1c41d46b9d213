/** Compares the types of two releases, each source of them with its like. */
import { lazy } from '../model/collections.js';
import type { ReadLibrary, ReleasedSymbol, SymbolChange } from '../model/release.js';
import type { ReleasedTypeChange, TypeDiff } from '../model/released-types.js';
import type { Type } from '../model/type.js';
import type { AssessedChange, TypeChange } from '../model/type-change.js';
import { decodeSymbol } from '../names/identity.js';
import { assessChanges } from '../types/changes/assess.js';
import { heldByValue } from '../types/changes/by-value.js';
import { TypeComparer } from '../types/changes/comparer.js';
import { nameOf } from '../types/changes/naming.js';
import { constantLookup, pairDefinitions } from './pair-types.js';
import { debugTypeChange, type PrototypeContext, typeChange } from './prototypes.js';
import { renameTest } from './renames.js';
import { hiddenTest, usageOf } from './usage.js';
import { isRespelled } from './version-1.js';

type Source = 'declared' | 'compiled';

/** Call `changeOf` for each pair of symbols, and then `finish` for the types that they lead to. */
export class ReleaseTypes {
  private readonly comparers: Record<Source, TypeComparer>;
  private prototypes = 0;

  constructor(
    private readonly old: ReadLibrary,
    private readonly next: ReadLibrary,
  ) {
    const findConstant = constantLookup(next);
    const comparerOf = (source: Source): TypeComparer =>
      new TypeComparer({
        target: next.target,
        isRenamed: renameTest(old, next, (symbol) => typeIn(symbol, source)),
        // What programs were once given stays theirs, even if the new release hides it.
        isPublic: (definition, side) => side === 'right' || (old[source]?.isPublic(definition) ?? false),
        findConstant,
        isHidden: hiddenTest(old),
      });
    this.comparers = { declared: comparerOf('declared'), compiled: comparerOf('compiled') };
  }

  changeOf(old: ReleasedSymbol, next: ReleasedSymbol): SymbolChange | undefined {
    const { target } = this.next;
    const language = decodeSymbol(old.symbol, target) ? 'c++' : 'c';
    const context = (source: Source): PrototypeContext => ({
      target,
      language,
      mode: this.comparers[source].mode(language),
    });
    const isAsStored = this.old.snapshotVersion === 1 && isRespelled(old, next);
    const declared = isAsStored ? undefined : typeChange(old, next, context('declared'));
    const isCompiled = old.debugType !== undefined && next.debugType !== undefined;
    if (isCompiled || (old.type && next.type)) this.prototypes++;
    if (!isCompiled) return declared;
    const compiled = debugTypeChange(old.debugType!, next.debugType!, context('compiled'));
    // Only headers show a member that became static, and a change that matters to source code alone.
    const isOutranked = declared?.severity === 'error' && old.isStaticMember === next.isStaticMember;
    return compiled?.severity === 'error' || isOutranked || !old.type || !next.type ? compiled : (declared ?? compiled);
  }

  finish(): TypeDiff {
    const { old, next, prototypes } = this;
    const [compiled, declared] = [this.pairsOf('compiled'), this.pairsOf('declared')];
    const settled = new Set(compiled.filter(isKnown).map(({ left }) => nameOf(left)));
    const isOpen = ({ left }: TypeChange): boolean => !settled.has(nameOf(left));
    const pairs = [...compiled, ...declared.filter(isOpen)];
    const layouts = new Set(
      pairs.flatMap((pair) => (pair.left.kind !== 'callback' && isKnown(pair) ? nameOf(pair.left) : [])),
    );
    const opaque = Object.values(this.comparers).flatMap(({ undefinedOnRight }) => [...undefinedOnRight]);
    const unknown = [
      ...opaque.map((name) => ({ name, because: 'the new release does not define it' })),
      ...pairs.filter((pair) => !isKnown(pair)).map(describeUnknown),
    ].filter(({ name }) => !layouts.has(name));
    const changed = pairs.filter(({ differences }) => differences.length > 0);
    return {
      sources: [
        ...(old.compiled && next.compiled ? (['debug information'] as const) : []),
        ...(hasPrototypes(old) && hasPrototypes(next) ? (['headers'] as const) : []),
      ],
      prototypes,
      hasLayouts: Boolean((old.compiled && next.compiled) || (old.declared && next.declared)),
      layouts: [...layouts],
      unknown,
      changes: changed.length > 0 ? this.settle(assessChanges(changed, usageOf(old))) : [],
    };
  }

  private pairsOf(source: Source): TypeChange[] {
    const [old, next] = [this.old[source], this.next[source]];
    if (!old || !next) return [];
    for (const [left, right] of pairDefinitions(old, next)) this.comparers[source].pair(left, right);
    return this.comparers[source].finish();
  }

  /** Without the old headers, only what callers hold by value is known to be theirs. */
  private settle(changes: AssessedChange[]): ReleasedTypeChange[] {
    const { old, next } = this;
    const byValue = lazy(() => heldByValue(old.symbols.flatMap(({ debugType }) => debugType ?? [])));
    const declared = new Map(next.declared?.definitions.map((each) => [nameOf(each), each.place]));
    return changes.flatMap((change) => {
      const mayBePrivate = !old.declared && !byValue().has(change.name);
      if (mayBePrivate && change.severity === 'note') return [];
      const place = declared.get(nameOf(change.right)) ?? change.right.place;
      return {
        ...change,
        name: nameOf(change.right),
        severity: mayBePrivate ? 'warning' : change.severity,
        mayBePrivate,
        place,
      };
    });
  }
}

function typeIn({ type, debugType }: ReleasedSymbol, source: Source): Type | undefined {
  return source === 'declared' ? type : debugType;
}

function hasPrototypes({ declared, symbols }: ReadLibrary): boolean {
  return declared !== undefined || symbols.some(({ type }) => type !== undefined);
}

function isKnown({ left, right }: TypeChange): boolean {
  return [left, right].every((side) => side.kind === 'callback' || (side.size !== undefined && !side.unknownBecause));
}

function describeUnknown({ left, right }: TypeChange): TypeDiff['unknown'][number] {
  const reasons = [left, right].map((side) => (side.kind === 'callback' ? undefined : side.unknownBecause));
  return { name: nameOf(left), because: reasons.find(Boolean) };
}
