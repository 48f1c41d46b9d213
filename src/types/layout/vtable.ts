/** The slot of each virtual function in its class's vtable. */
import { groupBy, memoize } from '../../model/collections.js';
import type { Type, VirtualFunction } from '../../model/type.js';
import { compareTypes } from '../compare.js';
import { unqualified } from '../parts.js';
import { type Virtual, virtualsOf } from './overrides.js';
import { placementOf } from './placement.js';
import { type CompleteRecord, completeRecordOf } from './record.js';

interface Vtable {
  /** Of the class's own functions. */
  slots: Map<Virtual, number | undefined>;
  /** The slots in all. Not known once a function may or may not have taken one. */
  length: number | undefined;
  /** The class, its primary base, the primary base of that, and so on. They share this table. */
  chain: CompleteRecord[];
}

export function virtualFunctionsOf(record: CompleteRecord): VirtualFunction[] {
  const { slots } = vtableOf(record);
  return virtualsOf(record)
    .filter(({ isImplicit, isDoubtful, method }) => !isImplicit && (!isDoubtful || method.saysVirtual))
    .map((virtual) => {
      const { name, signature, isPure } = virtual.method;
      return { name, signature, slot: slots.get(virtual), isPure };
    });
}

const vtableOf = memoize((record: CompleteRecord): Vtable => {
  const isMicrosoft = record.target.abi === 'msvc';
  const { primary } = placementOf(record);
  const inherited = primary ? vtableOf(primary.record) : { length: 0, chain: [] as CompleteRecord[] };
  const slots = new Map<Virtual, number | undefined>();
  let { length } = inherited;
  for (const virtual of isMicrosoft ? inMicrosoftOrder(record) : virtualsOf(record)) {
    const { method, overridden, isDoubtful } = virtual;
    const inChain = inherited.chain.flatMap((base) => overridden.filter(({ owner }) => owner === base))[0];
    // Microsoft leaves an override in the table of whichever base has the function. Itanium adds it to the primary one.
    const nearest = isMicrosoft ? firstInMemory(record, overridden) : inChain;
    const sharesSlot = nearest !== undefined && returnsAlike(virtual, nearest);
    if (sharesSlot) slots.set(virtual, vtableOf(nearest.owner).slots.get(nearest));
    else if (isDoubtful || sharesSlot === undefined || (isMicrosoft && nearest)) length = undefined;
    else if (length !== undefined) {
      slots.set(virtual, length);
      length += method.special === 'destructor' && !isMicrosoft ? 2 : 1;
    }
  }
  return { slots, length, chain: [record, ...inherited.chain] };
});

/** Of the bases that bring a function in, the one whose table comes first in an object. */
function firstInMemory(record: CompleteRecord, overridden: readonly Virtual[]): Virtual | undefined {
  const firsts = overridden.filter((virtual) => virtual.overridden.length === 0);
  if (firsts.length <= 1) return firsts[0];
  const withBases = (each: CompleteRecord): CompleteRecord[] => [
    each,
    ...[...placementOf(each).baseOffsets.keys()].flatMap(withBases),
  ];
  return [record, ...record.virtualBases]
    .flatMap(withBases)
    .flatMap((base) => firsts.filter(({ owner }) => owner === base))[0];
}

/** Overloads stand together where their name is first declared, the last of them first. */
function inMicrosoftOrder(record: CompleteRecord): Virtual[] {
  const overloads = groupBy(virtualsOf(record), ({ method }) => method.name);
  const names = new Set([...record.body.methods.map(({ name }) => name), ...overloads.keys()]);
  return [...names].flatMap((name) => overloads.get(name)?.reverse() ?? []);
}

/** An override that returns a derived class needs a slot of its own if the pointer has to be adjusted. */
function returnsAlike({ method }: Virtual, { method: overridden }: Virtual): boolean | undefined {
  const [derived, base] = [method, overridden].map(({ signature }) => targetOf(signature?.returns));
  if (!derived || !base || ['same', 'alike'].includes(compareTypes(derived, base))) return true;
  const [from, to] = [completeRecordOf(derived), completeRecordOf(base)];
  return from && to && startsWith(from, to);
}

function targetOf(returns: Type | undefined): Type | undefined {
  const bare = returns && unqualified(returns);
  return bare && 'to' in bare ? unqualified(bare.to) : undefined;
}

function startsWith(record: CompleteRecord, base: CompleteRecord): boolean {
  const { baseOffsets } = placementOf(record);
  return record === base || [...baseOffsets].some(([inner, offset]) => offset === 0 && startsWith(inner, base));
}
