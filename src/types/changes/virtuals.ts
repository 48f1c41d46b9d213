/** How the vtables of two classes differ. */
import { groupBy } from '../../model/collections.js';
import type { RecordDefinition, Type, VirtualFunction } from '../../model/type.js';
import type { TypeDifference } from '../../model/type-change.js';
import type { Mode } from '../compare.js';
import { familiarName, familiarType } from '../familiar.js';
import { recordOf, withBases } from './members.js';
import { isReservedName } from './name-words.js';

/** `draw(int) const`. */
export function labelOfVirtual({ name, signature }: VirtualFunction): string {
  return familiarName({ path: [{ name }], signature });
}

/** Equal for a function and its overrides. */
function keyOf(virtual: VirtualFunction): string {
  return virtual.name.startsWith('~') ? '~' : labelOfVirtual(virtual);
}

export function isPolymorphic(record: RecordDefinition): boolean {
  return withBases(record).some(({ virtuals }) => virtuals.length > 0);
}

/** The base whose vtable the class extends. */
export function primaryBaseOf({ bases }: RecordDefinition): RecordDefinition | undefined {
  return bases
    .flatMap(({ type, offset }) => (offset === 0 && recordOf(type)) || [])
    .find((base) => isPolymorphic(base));
}

/** The functions of the class's own vtable, with those that it inherits. */
export function vtableOf(record: RecordDefinition): Map<string, VirtualFunction> {
  const chain = new Set([record]);
  for (const each of chain) chain.add(primaryBaseOf(each) ?? record);
  return new Map([...chain].reverse().flatMap(({ virtuals }) => virtuals.map((each) => [keyOf(each), each] as const)));
}

/** What both inherit from one base is left to the comparison of that base. */
export function compareVirtuals(left: RecordDefinition, right: RecordDefinition, mode: Mode): TypeDifference[] {
  const [before, after] = [vtableOf(left), vtableOf(right)];
  const inherited = new Set([...inheritedByBoth(left, right), ...inheritedByBoth(right, left)]);
  // An override of a base that is not known may take no slot of its own.
  const isSure = [left, right].every((side) =>
    withBases(side).every(({ bases }) => bases.every(({ type }) => recordOf(type))),
  );
  const fresh = new Set([...after].flatMap(([key, each]) => (before.has(key) || inherited.has(key) ? [] : each)));
  const freshBySlot = groupBy(fresh, ({ slot }) => slot);

  const differences = [...before].flatMap(([key, old]): TypeDifference[] => {
    if (inherited.has(key)) return [];
    const member = labelOfVirtual(old);
    const isInPlace = ({ name, slot }: VirtualFunction): boolean => slot !== undefined || name === old.name;
    const next = after.get(key) ?? freshBySlot.get(old.slot)?.find(isInPlace);
    if (next) fresh.delete(next);
    if (isReservedName(old.name) && !after.has(key)) return [];
    if (!next) {
      const effect = isSure && old.slot !== undefined ? 'break' : 'doubt';
      return [{ aspect: 'presence', member, left: slotOf(old), effect }];
    }
    if (old.slot !== undefined && next.slot !== undefined && old.slot !== next.slot)
      return [{ aspect: 'position', member, left: slotOf(old), right: slotOf(next), effect: 'break' }];
    const [oldType, nextType] = [typeOf(old), typeOf(next)];
    if (mode(oldType, nextType).likeness !== 'different') return [];
    const [was, is] = [oldType, nextType].map((type) => `of type ${familiarType(type)}`);
    return [{ aspect: 'type', member, left: was, right: is, effect: 'break' }];
  });
  const additions = [...fresh].map((each): TypeDifference => {
    const effect = each.slot === undefined ? 'doubt' : 'new-virtual';
    return { aspect: 'presence', member: labelOfVirtual(each), right: slotOf(each), effect };
  });
  return [...differences, ...additions];
}

/** The functions of one side's primary base, if the other extends that too. Clang may leave a base's definition out. */
function inheritedByBoth(record: RecordDefinition, other: RecordDefinition): Iterable<string> {
  const base = primaryBaseOf(record);
  const isShared = other.bases.some(
    ({ type, offset }) => offset === 0 && (recordOf(type)?.name ?? familiarType(type)) === base?.name,
  );
  return isShared ? vtableOf(base!).keys() : [];
}

function slotOf({ slot }: VirtualFunction): string {
  return slot === undefined ? 'virtual' : `in vtable slot ${slot}`;
}

/** A qualifier of `this` makes no difference to a call through the vtable. */
function typeOf({ signature }: VirtualFunction): Type {
  if (!signature) return { kind: 'unknown', text: '' };
  return { kind: 'function', signature: { ...signature, isConst: false, isVolatile: false, refQualifier: '' } };
}
