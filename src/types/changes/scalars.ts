/** Members taken apart into the numbers and pointers that they hold, to compare them by their bytes alone. */
import type { Target } from '../../model/target.js';
import { type Likeness, worstOf } from '../compare.js';
import { unqualified } from '../parts.js';
import { isSealed, type Member, membersOf, MOST_NESTING, recordOf, sizeOf } from './members.js';
import { isReservedName } from './name-words.js';

/** Past this, two members that are spelled differently are not known to be alike. */
const MOST_SCALARS = 4096;

/** `count` scalars of `bits` each, one after another. A class whose members are not known counts as one. */
export interface Run extends Member {
  start: number;
  bits: number;
  count: number;
}

/** Nothing if part of the layout is not known. */
export function scalarsOf(members: readonly Member[], target: Target): Run[] | undefined {
  const runs: Run[] = [];
  let steps = 0;
  const add = (member: Member, count: number, depth: number): boolean => {
    const { start, bits, name } = member;
    if (start === undefined || bits === undefined || depth > MOST_NESTING || ++steps > MOST_SCALARS) return false;
    if (bits === 0) return true;
    const type = unqualified(member.type);
    if (type.kind === 'array') {
      const element = { ...member, type: type.element, bits: 8 * (sizeOf(type.element, target) ?? NaN) };
      return element.bits > 0 && add(element, count * type.length!, depth + 1);
    }
    const record = recordOf(type);
    if (!record || isSealed(record)) {
      runs.push({ ...member, start, bits, count });
      return true;
    }
    const parts = membersOf(record, target);
    for (let index = 0; index < count && parts.length > 0; index++) {
      for (const part of parts) {
        const at = part.start === undefined ? undefined : start + index * bits + part.start;
        if (!add({ ...part, name: `${name}.${part.name}`, start: at }, 1, depth + 1)) return false;
      }
    }
    return true;
  };
  return members.every((member) => add(member, 1, 0)) ? runs : undefined;
}

/** Whether each scalar that is in use on the left lies where the right has one like it. */
export function compareScalars(
  left: readonly Run[],
  right: readonly Run[],
  compareOne: (left: Run, right: Run) => Likeness,
): Likeness {
  let worst: Likeness = 'same';
  for (const run of left.filter(({ name }) => !isReservedName(name))) {
    for (let at = run.start; at < endOf(run);) {
      const lying = right.filter(({ start, bits }) => bits === run.bits && start <= at && (at - start) % bits === 0);
      const rivals = lying.filter((other) => at < endOf(other)).map((other) => ({ other, is: compareOne(run, other) }));
      const best = rivals.reduce((a, b) => (worstOf(a.is, b.is) === b.is ? a : b), rivals[0]!);
      // What a sealed class holds is not known.
      if (rivals.length === 0) return [run, ...right].some(({ type }) => recordOf(type)) ? 'unknown' : 'different';
      if (best.is === 'different') return 'different';
      worst = worstOf(worst, best.is);
      at = endOf(best.other);
    }
  }
  return worst;
}

function endOf({ start, bits, count }: Run): number {
  return start + bits * count;
}
