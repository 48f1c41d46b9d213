/** The public types that the library was compiled with in another layout. */
import { lazy } from '../../model/collections.js';
import type { HeaderSet } from '../../model/declaration.js';
import type { DeclaredTypes } from '../../model/released-types.js';
import type { TypeChange, TypeDifference } from '../../model/type-change.js';
import type { LayoutMismatch, TypedMatch } from '../../model/type-mismatch.js';
import type { Type, TypeDefinition } from '../../model/type.js';
import { assessChanges } from '../../types/changes/assess.js';
import { TypeUsage } from '../../types/changes/usage.js';
import { forEachType } from '../../types/parts.js';
import { declaredTypeOf, ownerNameOf } from './declared-types.js';
import { isStorageName } from './values.js';

export function findLayoutMismatches(
  changes: readonly TypeChange[],
  typed: readonly TypedMatch[],
  headers: HeaderSet,
  declaredTypes: DeclaredTypes,
): LayoutMismatch[] {
  if (changes.every(({ differences }) => differences.length === 0)) return [];
  const { declarations } = headers;
  // Who allocates a type shows in all the declarations, and not only in those that have debug information.
  const usage = new TypeUsage(
    declarations.map((each) => ({
      name: each.name,
      type: declaredTypeOf(each, headers, 'complete'),
      owner: ownerNameOf(each),
    })),
    declaredTypes,
  );
  const assessed = assessChanges(changes.map(asSeenByUsers), usage).filter(({ severity }) => severity !== 'note');
  const sources = lazy(() => sourcesOf(typed));
  return assessed.map((change) => {
    const { right } = change;
    const { symbol, definition } = sources().get(right.kind === 'callback' ? right.name : right) ?? typed[0]!;
    return { change, symbol, definition };
  });
}

/** For each of the library's types, and each typedef's name, a definition that leads to it. Source files may differ. */
function sourcesOf(typed: readonly TypedMatch[]): Map<TypeDefinition | string, TypedMatch> {
  const sources = new Map<TypeDefinition | string, TypedMatch>();
  for (const source of typed) {
    const { type, owner = type } = source.definition;
    const pending = [type, owner];
    const visit = (part: Type): void => {
      const reached = part.kind === 'typedef' ? part.name : part.kind === 'named' ? part.definition?.() : undefined;
      if (reached === undefined || sources.has(reached)) return;
      sources.set(reached, source);
      if (typeof reached !== 'string' && reached.kind !== 'enum')
        for (const member of [...reached.bases, ...reached.fields]) pending.push(member.type);
    };
    // The list grows while it is walked.
    for (const each of pending) forEachType(each, visit);
  }
  return sources;
}

/** A header may hide fields behind storage of their size, and may name a value that the library has no use for. */
function asSeenByUsers(change: TypeChange): TypeChange {
  const { left, differences } = change;
  if (left.kind === 'enum') {
    const softened = (each: TypeDifference): TypeDifference =>
      each.aspect === 'presence' && each.effect === 'break' ? { ...each, effect: 'doubt' } : each;
    return { ...change, differences: differences.map(softened) };
  }
  const isStorage = ({ aspect, member = '', left: declared }: TypeDifference): boolean =>
    aspect === 'presence' && declared !== undefined && isStorageName(member);
  // Of a type, a base or a virtual function, a doubt mostly means that one side does not describe it in full.
  const isUnknown = ({ aspect, member = '', effect }: TypeDifference): boolean =>
    effect === 'doubt' && (aspect === 'type' || /^base |\(/.test(member));
  const hasStorage = differences.some(isStorage);
  const isHarmless = (each: TypeDifference): boolean =>
    isStorage(each) || isUnknown(each) || (hasStorage && each.effect === 'shrinkage');
  return { ...change, differences: differences.filter((each) => !isHarmless(each)) };
}
