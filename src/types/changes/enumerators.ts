/** How the enumerators of two enums differ. Programs hold their values, and never their names. */
import { groupBy } from '../../model/collections.js';
import type { EnumDefinition, Enumerator } from '../../model/type.js';
import type { Effect, TypeDifference } from '../../model/type-change.js';
import { isReservedName, wordsOf } from './members.js';

/**
 * What the right side makes of a name that has left its enum: its value as another enum's, `kept` if it is still there
 * in some other form, such as a macro, and `unknown` if that cannot be seen.
 */
export type ConstantLookup = (name: string, owner: EnumDefinition) => bigint | 'kept' | 'gone' | 'unknown';

const COUNT = /^(last\w*|max\w*|count|cnt|num\w*|nb|nr|n|end\w*|sentinel|total|size|limit|top|terminator|guard|force)$/;
const FOLLOWS_RELEASE = /^(all|any|mask|version|latest|newest|current|default|now)$/;

export function compareEnumerators(
  left: EnumDefinition,
  right: EnumDefinition,
  findConstant: ConstantLookup = () => 'gone',
): TypeDifference[] {
  const oldNames = new Set(left.enumerators.map(({ name }) => name));
  const byName = new Map(right.enumerators.map((each) => [each.name, each]));
  const fresh = right.enumerators.filter(({ name }) => !oldNames.has(name));
  const freshValues = new Set(fresh.map(({ value }) => value));
  const oldByValue = groupBy(left.enumerators, ({ value }) => value);
  const keptValues = new Set(
    left.enumerators.flatMap(({ name, value }) => (byName.get(name)?.value === value ? value : [])),
  );
  const ownWords = ownWordsOf(left);

  const differences = left.enumerators.flatMap(({ name: member, value }, index): TypeDifference[] => {
    if (value === undefined || isReservedName(member)) return [];
    const next = byName.has(member) ? (byName.get(member)!.value ?? 'kept') : findConstant(member, left);
    if (next === value || next === 'kept') return [];
    const words = ownWords(member);
    if (words.some((word) => COUNT.test(word)) && isClosing(left.enumerators, index)) return [];
    if (typeof next !== 'bigint') {
      if (freshValues.has(value) || keptValues.has(value)) return [];
      const isSure = next === 'gone' && !freshValues.has(undefined);
      return [{ aspect: 'presence', member, left: String(value), effect: isSure ? 'break' : 'doubt' }];
    }
    // An alias leaves its old value to the name that it stood for, and a mask or a version number is meant to grow.
    const follows = words.some((word) => FOLLOWS_RELEASE.test(word));
    const grows = follows && (left.name === '' || ((next & value) === value && (value & (value - 1n)) !== 0n));
    const isAlias = oldByValue.get(value)!.length > 1 && keptValues.has(value);
    if (grows || (isAlias && follows)) return [];
    const effect: Effect = isAlias ? 'doubt' : 'break';
    return [{ aspect: 'value', member, left: String(value), right: String(next), effect }];
  });
  const renamed = new Set(
    left.enumerators.flatMap(({ name, value }) => (byName.has(name) || isReservedName(name) ? [] : value)),
  );
  const additions = fresh
    .filter(({ name, value }) => !renamed.has(value) && !isReservedName(name))
    .map(({ name, value }): TypeDifference => {
      return { aspect: 'presence', member: name, right: String(value ?? 'present'), effect: 'addition' };
    });
  return [...differences, ...additions];
}

/** The words of an enumerator after those that all begin with, which say nothing of this one. */
function ownWordsOf({ enumerators }: EnumDefinition): (name: string) => string[] {
  const all = enumerators.map(({ name }) => wordsOf(name));
  let shared = 0;
  while (all.length > 1 && all.every((words) => words.length > shared + 1 && words[shared] === all[0]![shared]))
    shared++;
  return (name) => wordsOf(name).slice(shared);
}

/** Whether it ends a run of values: no enumerator counts on from it, but for another that closes the run. */
function isClosing(enumerators: readonly Enumerator[], index: number): boolean {
  const [{ value }, next] = [enumerators[index]!, enumerators[index + 1]];
  return next?.value !== value! + 1n || wordsOf(next.name).some((word) => COUNT.test(word));
}
