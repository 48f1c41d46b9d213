/** A record as a flat list of what it stores. */
import type { Target } from '../../model/target.js';
import type { BaseClass, Field, RecordDefinition, Type, TypeDefinition } from '../../model/type.js';
import { familiarType } from '../familiar.js';
import { definitionOf, extentOf } from '../layout/extent.js';
import { unqualified } from '../parts.js';

/** Records that hold each other by value more deeply than this are not known. Only damaged input has no end. */
export const MOST_NESTING = 64;

export interface Member {
  /** `size.width` for a field of a struct that has no name of its own, and `base k::Shape` for a base. */
  name: string;
  type: Type;
  /** Both are in bits, and absent if they are not known. */
  start?: number;
  bits?: number;
  isBitField?: boolean;
  isInUnion?: boolean;
  isHidden?: boolean;
  base?: BaseClass;
}

/** Whether a field is private, and no code that programs compile names it. */
export type HiddenTest = (record: RecordDefinition, field: Field) => boolean;

export function recordOf(type: Type): RecordDefinition | undefined {
  const definition = definitionOf(type);
  return definition?.kind === 'enum' ? undefined : definition;
}

export function baseNameOf({ type }: BaseClass): string {
  return `base ${familiarType(type)}`;
}

/** The members of nameless records stand in their place, and so do those of the bases that `isKept` turns down. */
export function membersOf(
  record: RecordDefinition,
  target: Target,
  { isKept = () => true, isHidden }: { isKept?(base: BaseClass): boolean; isHidden?: HiddenTest } = {},
): Member[] {
  const members: Member[] = [];
  const entered = new Set<RecordDefinition>();
  const add = (holder: RecordDefinition, around: Omit<Member, 'type'>): void => {
    if (entered.has(holder) || entered.size > MOST_NESTING) return;
    entered.add(holder);
    const at = (offset: number | undefined): number | undefined =>
      offset === undefined || around.start === undefined ? undefined : around.start + offset;
    const isInUnion = around.isInUnion || holder.kind === 'union';
    for (const base of holder.bases) {
      const [inner, start] = [recordOf(base.type), at(base.offset === undefined ? undefined : 8 * base.offset)];
      if (inner && isEmpty(inner)) continue;
      if (inner && !isSealed(inner) && !base.isVirtual && !isKept(base)) add(inner, { ...around, start });
      else members.push({ name: baseNameOf(base), type: base.type, start, bits: bitsOf(base, target), base });
    }
    for (const field of holder.fields) {
      const name = [around.name, field.name].filter(Boolean).join('.');
      const member = {
        name,
        start: at(field.bitOffset),
        isInUnion,
        isHidden: around.isHidden || isHidden?.(holder, field),
      };
      const inner = recordOf(field.type);
      if (inner?.name === '') add(inner, member);
      else if (field.name !== '') {
        const isBitField = field.bitWidth !== undefined;
        members.push({ ...member, type: field.type, bits: bitsOf(field, target), isBitField });
      }
    }
    entered.delete(holder);
  };
  add(record, { name: '', start: 0 });
  return members;
}

function bitsOf({ type, bitWidth }: Pick<Field, 'type' | 'bitWidth'>, target: Target): number | undefined {
  if (bitWidth !== undefined) return bitWidth;
  const bare = unqualified(type);
  if (bare.kind === 'array' && bare.length === undefined && !bare.lengthText) return 0;
  const size = sizeOf(type, target);
  return size === undefined ? undefined : 8 * size;
}

/** Unlike `extentOf`, it needs no alignment, which debug information seldom states. */
export function sizeOf(type: Type, target: Target): number | undefined {
  const bare = unqualified(type);
  if (bare.kind !== 'array') return extentOf(type, target)?.size ?? definitionOf(type)?.size;
  const element = sizeOf(bare.element, target);
  return element === undefined || bare.length === undefined ? undefined : element * bare.length;
}

/** The record and all its bases that are known, each once. */
export function withBases(record: RecordDefinition): RecordDefinition[] {
  const found = new Set([record]);
  for (const { bases } of found) for (const { type } of bases) found.add(recordOf(type) ?? record);
  return [...found];
}

/** Another library's class, of which only the size is known. */
export function isSealed(definition: TypeDefinition): boolean {
  if (definition.kind === 'enum') return false;
  const { isStandard, fields, bases, virtuals, size = 0 } = definition;
  return isStandard || (fields.length + bases.length + virtuals.length === 0 && size > 1);
}

function isEmpty(record: RecordDefinition): boolean {
  return record.size === 1 && withBases(record).every(({ fields }) => fields.length === 0);
}

/** In bytes, and for a bit-field with the bit in that byte: `8`, `8:3`. */
export function offsetOf({ start, isBitField }: Member): string {
  if (start === undefined) return '?';
  return isBitField ? `${Math.floor(start / 8)}:${start % 8}` : String(start / 8);
}
