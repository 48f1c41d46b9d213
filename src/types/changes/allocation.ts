/** Who allocates a struct, which decides whether it may grow. No header says so, but its functions mostly show it. */
import type { Type } from '../../model/type.js';
import { unqualified } from '../parts.js';
import { wordsOf } from './name-words.js';
import { labelOfUse, type Role, type Use } from './uses.js';

export interface Evidence {
  uses: Partial<Record<Role, Use[]>>;
  constructors?: 'public' | 'private';
  /** A use as a member of a record that callers allocate. */
  heldByCallers?: Use;
}

export interface Allocation {
  by: 'callers' | 'library' | 'unknown';
  /** The evidence, as a clause: `k_open takes one, and no function hands one out`. */
  because: string;
}

const CREATES = /^(new|create|alloc\w*|open|make|dup\w*|clone|parse|load)$/;
const RELEASES = /^(free|destroy|delete|del|release|unref|close|dispose|put|finalize|decref)$/;
const PREPARES = /^init(iali[sz]e)?$/;
const BY_VALUE = { argument: 'takes one by value', result: 'returns one by value', variable: 'is one' };

const callers = (because: string): Allocation => ({ by: 'callers', because });
const library = (because: string): Allocation => ({ by: 'library', because });
const unknown = (because: string): Allocation => ({ by: 'unknown', because });

export function findAllocation({ uses, constructors, heldByCallers }: Evidence): Allocation {
  for (const role of ['argument', 'result', 'variable'] as const)
    if (uses[role]) return callers(`${labelOfUse(uses[role][0]!)} ${BY_VALUE[role]}`);
  if (constructors === 'public') return callers('it has a public constructor');
  if (constructors === 'private') return library('its constructors are private');
  if (heldByCallers) return callers(`${heldByCallers.holder} holds one, and callers allocate that`);

  const { taken = [], given = [], lent = [], held = [], points = [] } = uses;
  // A function that also takes one may only return it, or pass it to a callback, so it is no proof of allocation.
  const takers = new Set(taken.map(({ root }) => root));
  const makes = (use: Use): boolean => !use.root || !takers.has(use.root) || isNamed(use, CREATES);
  const [makers, lenders] = [given.filter(makes), lent.filter(makes)];
  const writers = taken.filter(({ isConst }) => !isConst);
  const preparer = writers.find(({ root }) => root && PREPARES.test(wordsOf(root.name).at(-1) ?? ''));
  // With more parameters, it may set up anew what the library made.
  if (preparer && (makers.length === 0 || parametersOf(preparer).length === 1))
    return callers(`${labelOfUse(preparer)} initializes one`);

  const [maker, taker, holder] = [
    makers[0] ?? lenders[0],
    taken.find((use) => !isNamed(use, RELEASES)) ?? taken[0],
    points[0] ?? held[0],
  ];
  if (!maker) {
    if (taker && points.length === 0) return callers(`${labelOfUse(taker)} takes one, and no function hands one out`);
    if (holder) return unknown(`${labelOfUse(holder)} may hold one from either side`);
    return uses.this ? callers('it has methods, and no function hands one out') : unknown('no function names it');
  }
  const isReleased = makers.length > 0 && !preparer && taken.some((use) => isNamed(use, RELEASES));
  if (!taker || isReleased) return library(`${labelOfUse(maker)} hands it out`);
  if (writers[0] && [...makers, ...lenders].every(({ isConst }) => isConst))
    return callers(`${labelOfUse(writers[0])} writes to one, and those that the library hands out are const`);
  return unknown(`${labelOfUse(maker)} hands one out, and ${labelOfUse(taker)} takes one`);
}

/** A sign that programs step through an array of the type, and whether it is a proof. */
export function findArray(name: string, uses: readonly Use[]): { because: string; isSure: boolean } | undefined {
  const element = uses.find(({ isElement, isHidden }) => isElement && !isHidden);
  if (element) return { because: `${labelOfUse(element)} has an array of it`, isSure: true };
  if (uses.some(({ holder, role }) => holder === name && role === 'points')) return undefined;
  const ownWords = wordsOf(name);
  const lists = uses.filter(({ role, root, member, isHidden }) => {
    const words = wordsOf(root?.name ?? member ?? '').filter((word) => !ownWords.includes(word));
    const isPlural = words.some((word) => /^(list|array|table|all)$/.test(word)) || /[^su]s$/.test(words.at(-1) ?? '');
    return isPlural && !isHidden && (role === 'given' || role === 'points');
  });
  const counted = lists.find((use) => parametersOf(use).some(isCountOutput));
  if (counted) return { because: `${labelOfUse(counted)} hands out an array of it`, isSure: true };
  return lists[0] && { because: `${labelOfUse(lists[0])} may lead to an array of it`, isSure: false };
}

function isNamed({ root }: Use, pattern: RegExp): boolean {
  return root !== undefined && wordsOf(root.name).some((word) => pattern.test(word));
}

function parametersOf({ root }: Use): Type[] {
  const type = root?.type && unqualified(root.type);
  return type?.kind === 'function' ? type.signature.parameters.map(unqualified) : [];
}

function isCountOutput(parameter: Type): boolean {
  const target = 'to' in parameter ? unqualified(parameter.to) : undefined;
  return target?.kind === 'builtin' && /int|long|short/.test(target.name);
}
