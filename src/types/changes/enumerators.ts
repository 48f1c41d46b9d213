/** How the enumerators of two enums differ. Programs hold their values, and never their names. */
import { groupBy } from '../../model/collections.js';
import type { EnumDefinition, Enumerator } from '../../model/type.js';
import type { TypeDifference } from '../../model/type-change.js';
import { isReservedName, wordsOf } from './name-words.js';

/**
 * What the right side makes of a name that has left its enum: its value as another enum's, `kept` if it is still there
 * in some other form, such as a macro, and `unknown` if that cannot be seen.
 */
export type ConstantLookup = (name: string, owner: EnumDefinition) => bigint | 'kept' | 'gone' | 'unknown';

/** These are matched against the words of a name, without the prefix that the whole enum has. */
const COUNT =
  /\b(last\w*|max(?!imiz)\w*|num(?!ber|eric)\w*|number of|count|cnt|nb|nr|sentinel|total|force)\b|\bn \w+s$/;
/** `K_END` may close the list, or be where to seek from. */
const MAY_BE_COUNT = /\b(end\w*|size|limit|top|terminator|guard|number)$|^end\b/;
const FOLLOWS_RELEASE = /\b(all|any|mask|version|latest|newest|current|default|now)\b/;
const UNSTABLE = /\b(experimental|internal|private)\b/;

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
  const [oldMask, nextMask] = [maskOf(left), maskOf(right)];

  const differences = left.enumerators.flatMap(({ name: member, value }, index): TypeDifference[] => {
    if (value === undefined || isReservedName(member)) return [];
    const next = byName.has(member) ? (byName.get(member)!.value ?? 'kept') : findConstant(member, left);
    if (next === value || next === 'kept') return [];
    const words = ownWords(member);
    const isShared = oldByValue.get(value)!.length > 1;
    const closes = closesRun(left.enumerators, index, isShared);
    if (closes && COUNT.test(words)) return [];
    const isDoubtful = (closes && MAY_BE_COUNT.test(words)) || UNSTABLE.test(words);
    if (typeof next !== 'bigint') {
      if (freshValues.has(value) || keptValues.has(value)) return [];
      const isSure = next === 'gone' && !freshValues.has(undefined) && !isDoubtful;
      return [{ aspect: 'presence', member, left: String(value), effect: isSure ? 'break' : 'doubt' }];
    }
    // An alias leaves its old value to the name that it stood for, and a mask or a version number is meant to grow.
    const isAlias = isShared && keptValues.has(value);
    const gainsBits = (next & value) === value && !isOneBit(value);
    if (gainsBits && value === oldMask && next === nextMask) return [];
    if (FOLLOWS_RELEASE.test(words) && (isAlias || gainsBits || left.name === '')) return [];
    const effect = isAlias || isDoubtful ? 'doubt' : 'break';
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
function ownWordsOf({ enumerators }: EnumDefinition): (name: string) => string {
  const all = enumerators.map(({ name }) => wordsOf(name));
  const isShared = (at: number): boolean => all.every((words) => words.length > at + 1 && words[at] === all[0]![at]);
  let shared = 0;
  while (all.length > 1 && isShared(shared)) shared++;
  return (name) => wordsOf(name).slice(shared).join(' ');
}

/** Whether it comes last, or ends a run: it counts on from the others, and only another count does from it. */
function closesRun(enumerators: readonly Enumerator[], index: number, isShared: boolean): boolean {
  const [previous, { value }, next] = [enumerators[index - 1], enumerators[index]!, enumerators[index + 1]];
  if (!next) return true;
  const isContinued = next.value === value! + 1n && !COUNT.test(wordsOf(next.name).join(' '));
  return !isContinued && (isShared || previous?.value === value! - 1n);
}

/** All the flags of an enum together. */
function maskOf({ enumerators }: EnumDefinition): bigint {
  return enumerators.reduce((mask, { value = 0n }) => (isOneBit(value) ? mask | value : mask), 0n);
}

function isOneBit(value: bigint): boolean {
  return (value & (value - 1n)) === 0n;
}
