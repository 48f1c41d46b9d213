/** Where a record travels when it is passed or returned by value. The same bytes may go in other registers. */
import type { Target } from '../../model/target.js';
import type { RecordDefinition } from '../../model/type.js';
import type { TypeDifference } from '../../model/type-change.js';
import { unqualified } from '../parts.js';
import { membersOf, recordOf } from './members.js';
import { type Run, scalarsOf } from './scalars.js';

const BY_ADDRESS = 'through a hidden pointer';
const AS_BYTES = 'as plain bytes';

interface Passing {
  argument: string;
  result: string;
}

export function comparePassing(left: RecordDefinition, right: RecordDefinition, target: Target): TypeDifference[] {
  // Where one side does not say whether it is trivial, as C does not, only its fields count.
  const knowsTriviality = left.isTrivialForCalls !== undefined && right.isTrivialForCalls !== undefined;
  if (!knowsTriviality && (left.isTrivialForCalls ?? right.isTrivialForCalls) === false) return [];
  const [before, after] = [passingOf(left, target), passingOf(right, target)];
  if (!before || !after) return [];
  return (['argument', 'result'] as const).flatMap((effect) => {
    if (before[effect] === after[effect]) return [];
    const verb = effect === 'argument' ? 'passed' : 'returned';
    return { aspect: 'passing', left: `${verb} ${before[effect]}`, right: `${verb} ${after[effect]}`, effect };
  });
}

function passingOf(record: RecordDefinition, target: Target): Passing | undefined {
  const everywhere = (way: string): Passing => ({ argument: way, result: way });
  const { size } = record;
  const { arch, os, format } = target;
  if (record.isTrivialForCalls === false) return everywhere(BY_ADDRESS);
  if (size === undefined) return undefined;
  if (arch === 'x86_64' && os === 'windows') return everywhere([1, 2, 4, 8].includes(size) ? AS_BYTES : BY_ADDRESS);
  if (arch !== 'x86_64' && arch !== 'aarch64') {
    const isResultInMemory = size > 64 || (arch === 'i386' && format === 'elf' && os === 'linux');
    return { argument: AS_BYTES, result: isResultInMemory ? BY_ADDRESS : AS_BYTES };
  }
  const inMemory = arch === 'x86_64' ? { argument: 'on the stack', result: BY_ADDRESS } : everywhere(BY_ADDRESS);
  if (size > 64) return inMemory;
  const runs = scalarsOf(membersOf(record, target), target);
  if (!runs || runs.some(({ type }) => recordOf(type))) return undefined;
  const registers = arch === 'x86_64' ? systemVRegisters(runs, size) : aarch64Registers(runs, size);
  return registers ? everywhere(`in ${registers} registers`) : inMemory;
}

/** Each eight bytes go in a floating-point register only if they hold nothing else. */
function systemVRegisters(runs: Run[], size: number): string | undefined {
  const isMisaligned = ({ start, bits, isBitField }: Run): boolean => !isBitField && start % Math.min(bits, 32) !== 0;
  if (size > 16 || runs.some((run) => isMisaligned(run) || builtinNameOf(run) === 'long double')) return undefined;
  const classes = (size > 8 ? [0, 64] : [0]).map((from) => {
    const inside = runs.filter(({ start, bits, count }) => start < from + 64 && start + bits * count > from);
    return inside.length > 0 && inside.every(isFloating) ? 'floating-point' : 'integer';
  });
  return [...new Set(classes)].join(' and then ');
}

/** Up to four floating-point numbers of one width go in registers of that kind. */
function aarch64Registers(runs: Run[], size: number): string | undefined {
  const bits = runs[0]?.bits ?? 0;
  if (8 * size <= 4 * bits && runs.every((run) => isFloating(run) && run.bits === bits)) return 'floating-point';
  return size > 16 ? undefined : 'integer';
}

function builtinNameOf({ type }: Run): string {
  const bare = unqualified(type);
  return bare.kind === 'builtin' ? bare.name : '';
}

function isFloating(run: Run): boolean {
  return /float|double|vector_size|__[bf][fp]16|_Decimal/i.test(builtinNameOf(run));
}
