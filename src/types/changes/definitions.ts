/** How two definitions of one type differ in themselves, whatever became of the named types that they hold. */
import { countOf } from '../../model/phrases.js';
import type { RecordDefinition, TypeDefinition } from '../../model/type.js';
import type { Effect, TypeDifference } from '../../model/type-change.js';
import { compareEnumerators, type ConstantLookup } from './enumerators.js';
import { compareMembers, type MemberContext, pairableMembers } from './fields.js';
import { comparePassing } from './passing.js';
import { compareVirtuals } from './virtuals.js';

export interface DefinitionContext extends MemberContext {
  findConstant?: ConstantLookup;
}

export function compareDefinitions(
  left: TypeDefinition,
  right: TypeDefinition,
  context: DefinitionContext,
): TypeDifference[] {
  if (left.kind !== 'enum' && right.kind !== 'enum') return compareRecords(left, right, context);
  if (left.kind === 'enum' && right.kind === 'enum')
    return [...compareEnumerators(left, right, context.findConstant), ...compareSizes(left, right, 'break', 'break')];
  const [before, after] = [left, right].map(({ kind }) => (kind === 'enum' ? 'an enum' : `a ${kind}`));
  return [{ aspect: 'type', left: before, right: after, effect: left.size === right.size ? 'doubt' : 'break' }];
}

function compareRecords(left: RecordDefinition, right: RecordDefinition, context: MemberContext): TypeDifference[] {
  return [
    ...compareMembers(...pairableMembers(left, right, context), context),
    ...compareVirtuals(left, right, context.mode),
    ...compareSizes(left, right, 'growth', 'shrinkage'),
    ...compareAlignments(left, right),
    ...comparePassing(left, right, context.target),
  ];
}

function compareSizes(left: TypeDefinition, right: TypeDefinition, grown: Effect, shrunk: Effect): TypeDifference[] {
  if (left.size === undefined || right.size === undefined || left.size === right.size) return [];
  const [before, after] = [left.size, right.size].map((size) => countOf(size, 'byte'));
  return [{ aspect: 'size', left: before, right: after, effect: right.size > left.size ? grown : shrunk }];
}

/** Only instructions on vectors fault on an address that suits a smaller scalar. */
const LEAST_STRICT_ALIGNMENT = 16;

function compareAlignments({ align: left }: RecordDefinition, { align: right }: RecordDefinition): TypeDifference[] {
  if (left === undefined || right === undefined || right <= left || right < LEAST_STRICT_ALIGNMENT) return [];
  return [{ aspect: 'alignment', left: `aligned to ${left}`, right: `aligned to ${right}`, effect: 'growth' }];
}
