/** How the fields and bases of two records differ. Names pair them, and bytes settle what names leave over. */
import { countOf } from '../../model/phrases.js';
import type { Target } from '../../model/target.js';
import type { RecordDefinition, Type } from '../../model/type.js';
import type { Effect, TypeDifference } from '../../model/type-change.js';
import { isVoid } from '../compare-abi.js';
import { type Likeness, type Mode } from '../compare.js';
import { familiarType } from '../familiar.js';
import { integerBitsOf } from '../layout/extent.js';
import { referenceAsPointer, unqualified } from '../parts.js';
import { baseNameOf, type HiddenTest, type Member, membersOf, offsetOf, recordOf } from './members.js';
import { isReservedName } from './name-words.js';
import { compareScalars, scalarsOf } from './scalars.js';

export interface MemberContext {
  target: Target;
  /** Compares the types of two members. */
  mode: Mode;
  isHidden?: HiddenTest;
}

/** A base that only one side has is replaced by its fields, since a field may move into a base and stay in place. */
export function pairableMembers(
  left: RecordDefinition,
  right: RecordDefinition,
  { target, isHidden }: Omit<MemberContext, 'mode'>,
): [Member[], Member[]] {
  const against = (record: RecordDefinition, other: RecordDefinition): Member[] => {
    const names = new Set(other.bases.map(baseNameOf));
    return membersOf(record, target, { isKept: (base) => names.has(baseNameOf(base)), isHidden });
  };
  return [against(left, right), against(right, left)];
}

export function compareMembers(left: Member[], right: Member[], context: MemberContext): TypeDifference[] {
  const [leftNames, byName] = [new Set(left.map(({ name }) => name)), new Map(right.map((each) => [each.name, each]))];
  const fresh = right.filter(({ name }) => !leftNames.has(name));
  const used = left.filter((member) => !isPadding(member));
  const differences = used.flatMap((member) => {
    const namesake = byName.get(member.name);
    const found = namesake ? compareNamesakes(member, namesake, context) : findSuccessor(member, fresh, right, context);
    return found.map((each) => (member.isHidden && each.effect === 'break' ? { ...each, effect: DOUBT } : each));
  });
  const gone = used.filter(({ name }) => !byName.has(name));
  const added = fresh.filter((member) => !isPadding(member) && !gone.some((other) => overlap(member, other)));
  return [...differences, ...added.map((member) => additionOf(member, used))];
}

const DOUBT: Effect = 'doubt';

function isPadding({ name, base }: Member): boolean {
  return !base && isReservedName(name);
}

function placeOf(member: Member): string {
  return member.start === undefined ? 'present' : `at offset ${offsetOf(member)}`;
}

function overlap(a: Member, b: Member): boolean {
  if (a.start === undefined || b.start === undefined) return false;
  return a.start < b.start + (b.bits || 1) && b.start < a.start + (a.bits || 1);
}

/** Where offsets are known, those of the other members show whether it did harm. */
function additionOf(member: Member, old: Member[]): TypeDifference {
  const isPlaced = member.start !== undefined && member.bits !== undefined && old.at(-1)?.start !== undefined;
  const effect = isPlaced || old.length === 0 ? 'addition' : 'doubt';
  return { aspect: 'presence', member: member.name, right: placeOf(member), effect };
}

function compareNamesakes(left: Member, right: Member, context: MemberContext): TypeDifference[] {
  const member = left.name;
  const found: TypeDifference[] = [];
  if (left.base && right.base && left.base.isVirtual !== right.base.isVirtual) {
    const [before, after] = [left.base, right.base].map(({ isVirtual }) => (isVirtual ? 'virtual' : 'not virtual'));
    return [{ aspect: 'type', member, left: before, right: after, effect: 'break' }];
  }
  // Programs find a virtual base through the vtable.
  const isFixed = left.start !== undefined && right.start !== undefined && !left.base?.isVirtual;
  if (isFixed && left.start !== right.start)
    found.push({ aspect: 'position', member, left: placeOf(left), right: placeOf(right), effect: 'break' });
  const effect = retypingOf(left, right, context);
  if (!effect) return found;
  // Another library's type may change its size under one name.
  const isSpelledAlike = typeOf(left) === typeOf(right);
  const [before, after] = [left, right].map((side) =>
    isSpelledAlike && side.bits ? `${typeOf(side)} of ${countOf(side.bits / 8, 'byte')}` : typeOf(side),
  );
  return [...found, { aspect: 'type', member, left: before, right: after, effect }];
}

function typeOf({ type, isBitField, bits }: Member): string {
  return `of type ${familiarType(type)}${isBitField ? ` in ${countOf(bits!, 'bit')}` : ''}`;
}

function retypingOf(left: Member, right: Member, context: MemberContext): Effect | undefined {
  const [before, after] = [unqualified(left.type), unqualified(right.type)];
  if (before.kind === 'array' && after.kind === 'array' && (before.length ?? 0) < (after.length ?? 0)) {
    // The old elements are where they were, and the record's size or its other members show the rest.
    if (context.mode(before.element, after.element).likeness === 'same') return 'addition';
  }
  let likeness = compareStorage(left, right, context);
  const isReshaped = isAggregate(before) !== isAggregate(after) || before.kind !== after.kind;
  if (likeness !== 'same' && isReshaped && (isAggregate(before) || isAggregate(after)))
    likeness = compareBytes(left, [{ ...right, start: left.start }], context);
  if (likeness === 'different') return left.bits === undefined || right.bits === undefined ? 'doubt' : 'break';
  const isRespelled = familiarType(before) !== familiarType(after);
  if (likeness === 'unknown') return isRespelled && before.kind !== 'pointer' ? 'doubt' : undefined;
  return likeness === 'alike' && changesSign(before, after) ? 'doubt' : undefined;
}

function isAggregate(type: Type): boolean {
  return type.kind === 'array' || recordOf(type) !== undefined;
}

function changesSign(left: Type, right: Type): boolean {
  if (left.kind !== 'builtin' || right.kind !== 'builtin' || left.name.endsWith('char')) return false;
  return left.name.startsWith('unsigned') !== right.name.startsWith('unsigned');
}

/** In memory a reference is a pointer, a `void *` is as good as an integer of its width, and a flag is a byte. */
function compareStorage(left: Member, right: Member, { mode, target }: MemberContext): Likeness {
  const [before, after] = [referenceAsPointer(left.type), referenceAsPointer(right.type)];
  const { likeness } = mode(before, after);
  const isBitField = left.isBitField || right.isBitField;
  if (left.bits !== right.bits) return isBitField ? 'different' : likeness;
  const isBits = (type: Type): boolean => {
    const bare = unqualified(type);
    return bare.kind === 'pointer' ? isVoid(bare.to) : integerBitsOf(bare, target) !== undefined;
  };
  return likeness === 'different' && isBits(before) && isBits(after) ? 'alike' : likeness;
}

function compareBytes(left: Member, right: Member[], context: MemberContext): Likeness {
  const [before, after] = [scalarsOf([left], context.target), scalarsOf(right, context.target)];
  return before && after ? compareScalars(before, after, (a, b) => compareStorage(a, b, context)) : 'unknown';
}

/** What became of a member whose name is gone: it was renamed, wrapped, retired or removed. */
function findSuccessor(left: Member, fresh: Member[], right: Member[], context: MemberContext): TypeDifference[] {
  const member = left.name;
  const removal = (effect: Effect): TypeDifference[] => [{ aspect: 'presence', member, left: placeOf(left), effect }];
  if (left.start === undefined || left.bits === undefined) return removal('doubt');
  const inPlace = (left.isInUnion ? right : fresh).filter((other) => overlap(left, other));

  const ownName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
  const wrapped = scalarsOf(inPlace, context.target) ?? [];
  const namesakes = [...wrapped, ...fresh].filter(({ name }) => ownName(name) === ownName(member));
  const isAmbiguous = member.includes('.') || recordOf(left.type) !== undefined;
  if (!isAmbiguous && namesakes.length > 0 && namesakes.every(({ start }) => (start ?? left.start) !== left.start))
    return [{ aspect: 'position', member, left: placeOf(left), right: placeOf(namesakes[0]!), effect: 'break' }];

  const sameSpot = inPlace.filter(({ start }) => start === left.start);
  if (sameSpot.some((other) => ['same', 'alike'].includes(compareStorage(left, other, context)))) return [];
  const likeness = compareBytes(left, inPlace, context);
  if (likeness === 'same' || likeness === 'alike') return [];
  const isRetired = right.some((other) => isPadding(other) && overlap(left, other)) && inPlace.every(isPadding);
  const isUnplaced = right.some(({ start }) => start === undefined);
  return removal(likeness === 'unknown' || isRetired || isUnplaced || left.isInUnion ? 'doubt' : 'break');
}
