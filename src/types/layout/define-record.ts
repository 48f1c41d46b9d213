/** From the body of a struct, class or union to its definition on one target. */
import { lazy, memoize } from '../../model/collections.js';
import type { Target } from '../../model/target.js';
import type { Field, RecordDefinition, VirtualFunction } from '../../model/type.js';
import { spellType } from '../spell.js';
import type { Member, RecordBody } from './body.js';
import { isDisputed, placementOf } from './placement.js';
import {
  type Base,
  type CompleteRecord,
  completeRecord,
  completeRecords,
  completeRecordOf,
  type SizedMember,
  withSize,
} from './record.js';
import { isTrivialForCalls } from './traits.js';
import { virtualFunctionsOf } from './vtable.js';

/** In one class, direct or not, counting a base each time that it is inherited. */
const MAX_BASES = 1024;

export function defineRecord(body: RecordBody, target: Target): RecordDefinition {
  const { kind, name, place, endLine, isFinal } = body;
  const definition: RecordDefinition = {
    kind,
    name,
    place,
    endLine,
    isFinal,
    fields: body.members.map(fieldOf),
    bases: body.bases.map((base) => ({ ...base })),
    virtuals: body.methods.flatMap(({ name, signature, isPure, saysVirtual }) =>
      saysVirtual ? [{ name, signature, isPure }] : [],
    ),
    isTrivialForCalls: body.language === 'c' || isTrivialForCalls(body, target),
    pack: body.isPacked ? 1 : body.pack,
  };
  const fault = layOut(body, target, definition);
  if (fault) definition.unknownBecause = fault;
  return definition;
}

function fieldOf({ name, type, bitWidth, line, conditions, access }: Member): Field {
  return { name, type, bitWidth, line, conditions, access };
}

/** Fills in what can be worked out, and says why if that is not all. */
function layOut(body: RecordBody, target: Target, definition: RecordDefinition): string | undefined {
  if (body.fault) return body.fault;
  const bases: Base[] = [];
  for (const { type, isVirtual } of body.bases) {
    const record = completeRecordOf(type);
    if (!record) return `the layout of its base ${spellType(type)} is not known`;
    bases.push({ record, isVirtual });
  }
  const members: SizedMember[] = [];
  for (const member of body.members) {
    const sized = withSize(member, target);
    if (!sized) break;
    members.push(sized);
  }
  const record = completeRecord(body, bases, members, target);
  if (baseCountOf(record) > MAX_BASES) return `it has more than the limit of ${MAX_BASES} bases`;
  if (isDisputed(record)) return 'GCC and Clang lay it out differently';

  const { size, align, bitOffsets, baseOffsets, virtualBaseOffsets } = placementOf(record);
  if (!Number.isSafeInteger(size * 8)) return 'it is too large';
  const unsized = body.members[members.length];
  // The members before one of unknown size stay where they are, unless they move with the alignment of the whole.
  if (!unsized || !(record.isDynamic && target.abi === 'msvc'))
    bitOffsets.forEach((offset, index) => (definition.fields[index]!.bitOffset = offset));
  if (unsized)
    return unsized.fault ?? `the size of ${unsized.name || 'a member'} (${spellType(unsized.type)}) is not known`;

  bases.forEach(({ record, isVirtual }, index) => {
    definition.bases[index]!.offset = (isVirtual ? virtualBaseOffsets : baseOffsets).get(record);
  });
  Object.assign(definition, { size, align });
  completeRecords.set(definition, record);
  // A slot can depend on the layout of a class that derives from this one, so slots wait until they are asked for.
  const get = lazy((): VirtualFunction[] => virtualFunctionsOf(record));
  if (record.isPolymorphic) Object.defineProperty(definition, 'virtuals', { get });
  return undefined;
}

const baseCountOf = memoize(({ bases }: CompleteRecord): number =>
  bases.reduce((count, { record }) => count + 1 + baseCountOf(record), 0),
);
