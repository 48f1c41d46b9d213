/** A record that changes only because of a type that it holds is not to blame. */
import type { Target } from '../../model/target.js';
import type { RecordDefinition } from '../../model/type.js';
import type { TypeChange, TypeDifference } from '../../model/type-change.js';
import { heldBy } from './by-value.js';
import { pairableMembers } from './fields.js';
import type { Member } from './members.js';
import { isReservedName } from './name-words.js';
import type { PairMap } from './naming.js';
import { primaryBaseOf, vtableOf } from './virtuals.js';

/** Takes such differences from the holder, and notes on the innermost type which holders it displaces. */
export function blameInnermost(pairs: readonly TypeChange[], target: Target, pairOf: PairMap<TypeChange>): void {
  const causes = new Map<TypeChange, TypeChange[]>();
  const displaced: TypeChange[] = [];
  for (const pair of pairs) {
    const { left, right, differences } = pair;
    if (differences.length === 0 || !('fields' in left && 'fields' in right)) continue;
    const [before, after] = pairableMembers(left, right, { target }).map((members) =>
      members.filter(({ name }) => !isReservedName(name)),
    ) as [Member[], Member[]];
    const held = before.flatMap(({ type, name }, index) => {
      const [old, next] = [heldBy(type), after[index]?.name === name ? heldBy(after[index].type) : undefined];
      return (old && next && pairOf.get(old, next)) || [];
    });
    const resized = before.every(({ name }, index) => after[index]?.name === name)
      ? held.filter((inner) => isResized(inner) || fillsTail(inner, left))
      : [];
    const slotted = sharesOwnVirtuals(left, right) ? held.filter(hasOtherSlots(primaryBaseOf(left))) : [];
    const isInherited = ({ aspect, left: was }: TypeDifference): boolean => {
      if (aspect === 'passing') return resized.length > 0 || held.some(changesTriviality);
      if (aspect === 'position') return (was!.startsWith('in vtable') ? slotted : resized).length > 0;
      return (aspect === 'size' || aspect === 'alignment') && resized.length > 0 && before.length === after.length;
    };
    if (differences.some((each) => each.effect === 'break' && isInherited(each))) displaced.push(pair);
    pair.differences = differences.filter((each) => !isInherited(each));
    causes.set(pair, [...resized, ...slotted]);
  }
  for (const holder of displaced) {
    const reached = new Set(causes.get(holder));
    for (const cause of reached) {
      if (cause.differences.length > 0) cause.displaced.push(holder.left.name);
      for (const inner of causes.get(cause) ?? []) reached.add(inner);
    }
  }
}

function isResized({ left, right, differences }: TypeChange): boolean {
  if (differences.some(({ aspect }) => aspect === 'alignment')) return true;
  return left.size !== undefined && right.size !== undefined && left.size !== right.size;
}

/** A base may grow into its tail padding, where a derived class had put its first fields. */
function fillsTail({ left, differences }: TypeChange, { bases }: RecordDefinition): boolean {
  const hasGrown = differences.some(({ effect }) => effect === 'addition');
  return hasGrown && bases.some(({ type }) => heldBy(type)?.name === left.name);
}

function changesTriviality({ left, right }: TypeChange): boolean {
  return 'fields' in left && 'fields' in right && left.isTrivialForCalls !== right.isTrivialForCalls;
}

function hasOtherSlots(base: RecordDefinition | undefined): (pair: TypeChange) => boolean {
  return ({ left, right }) =>
    'fields' in left && 'fields' in right && left.name === base?.name && vtableOf(left).size !== vtableOf(right).size;
}

/** Whether the functions that the left declares are still declared, in their order. */
function sharesOwnVirtuals(left: RecordDefinition, right: RecordDefinition): boolean {
  const names = new Set(left.virtuals.map(({ name }) => name));
  const kept = right.virtuals.filter(({ name }) => names.has(name));
  return left.virtuals.every(({ name }, index) => kept[index]?.name === name);
}
