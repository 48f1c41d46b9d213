/** What follows from a record's body and those of its parts, whatever the ABI. */
import type { Target } from '../../model/target.js';
import type { Type, TypeDefinition } from '../../model/type.js';
import { elementOf, unqualified } from '../parts.js';
import type { Member, RecordBody } from './body.js';
import { definitionOf, extentOf } from './extent.js';
import type { Extent } from './scalars.js';

/** A record whose bases and members all have a layout. */
export interface CompleteRecord {
  body: RecordBody;
  target: Target;
  members: SizedMember[];
  bases: Base[];
  /** Direct or not, each after its own virtual bases. */
  virtualBases: CompleteRecord[];
  /** It has virtual functions, of its own or inherited. */
  isPolymorphic: boolean;
  /** It is polymorphic or has virtual bases, so that its objects point to a table. */
  isDynamic: boolean;
  /** A C++ class with no data at all. */
  isEmpty: boolean;
}

export interface Base {
  record: CompleteRecord;
  isVirtual: boolean;
}

export interface SizedMember extends Member, Extent {
  /** Its class, or that of its elements. */
  record?: CompleteRecord;
}

/** Where an ABI puts the parts of a record. */
export interface Placement extends Extent {
  /** Of each member. */
  bitOffsets: number[];
  /** Of each direct base that is not virtual, and of every virtual base. */
  baseOffsets: Map<CompleteRecord, number>;
  virtualBaseOffsets: Map<CompleteRecord, number>;
  /** As a base: without its virtual bases, and without any tail padding that a derived class may use. */
  baseSize: number;
  /** The offsets of the pointers to tables that it adds to those of its bases. */
  tablePointers: number[];
  /** The base whose vtable this class extends. */
  primary?: Base;
}

/** The definitions that have a size, for those that contain or inherit them. */
export const completeRecords = new WeakMap<TypeDefinition, CompleteRecord>();

export function completeRecordOf(type: Type): CompleteRecord | undefined {
  const definition = definitionOf(type);
  return definition && completeRecords.get(definition);
}

/** Nothing if its size is not known. A flexible array has the alignment of its elements, and takes no room. */
export function withSize(member: Member, target: Target): SizedMember | undefined {
  const record = completeRecordOf(elementOf(member.type));
  const bare = unqualified(member.type);
  const isFlexible = bare.kind === 'array' && bare.length === undefined && bare.lengthText === undefined;
  const extent = extentOf(isFlexible ? { ...bare, length: 0 } : member.type, target);
  if (!extent || member.fault || (member.bitWidth ?? 0) > extent.size * 8) return undefined;
  return { ...member, ...extent, record };
}

export function completeRecord(
  body: RecordBody,
  bases: Base[],
  members: SizedMember[],
  target: Target,
): CompleteRecord {
  const virtualBases = new Set(
    bases.flatMap(({ record, isVirtual }) => (isVirtual ? [...record.virtualBases, record] : record.virtualBases)),
  );
  const isPolymorphic =
    body.methods.some(({ saysVirtual }) => saysVirtual) || bases.some(({ record }) => record.isPolymorphic);
  const isDynamic = isPolymorphic || virtualBases.size > 0;
  const isEmpty =
    body.language === 'c++' &&
    !isDynamic &&
    bases.every(({ record }) => record.isEmpty) &&
    members.every((member) => member.bitWidth === 0 || isEmptyMember(member));
  return { body, target, members, bases, virtualBases: [...virtualBases], isPolymorphic, isDynamic, isEmpty };
}

export function isEmptyMember({ mayOverlap, record }: SizedMember): boolean {
  return mayOverlap === true && record?.isEmpty === true;
}

export function roundUp(offset: number, align: number): number {
  return Math.ceil(offset / align) * align;
}
