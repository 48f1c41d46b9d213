/** Whether a class may be passed in registers. Clang says so, and for GCC it follows from the members. */
import { memoize } from '../model/collections.js';
import { Attribute, isRecordTag, Tag } from './codes.js';
import type { Entry, Unit } from './entry.js';
import { MAX_REFERENCE_DEPTH } from './limits.js';
import { bareTypeOf } from './origins.js';

const CC_PASS_BY_REFERENCE = 4;
const CC_PASS_BY_VALUE = 5;
const DEFAULTED_IN_CLASS = 1;

type Triviality = boolean | undefined;

const knownIn = memoize<Unit, Map<number, Triviality>>(() => new Map());

/** Nothing if the DWARF leaves it open. */
export function isTrivialForCalls(record: Entry, depth = 0): Triviality {
  const convention = record.number(Attribute.CallingConvention);
  if (convention === CC_PASS_BY_VALUE || convention === CC_PASS_BY_REFERENCE) return convention === CC_PASS_BY_VALUE;
  if (record.flag(Attribute.Declaration) || depth > MAX_REFERENCE_DEPTH) return undefined;
  const known = knownIn(record.unit);
  if (!known.has(record.offset)) {
    // This ends the recursion if damaged DWARF has a class hold itself.
    known.set(record.offset, undefined);
    const members = record.children().map((member) => trivialityOf(member, record, depth));
    known.set(record.offset, members.includes(false) ? false : members.includes(undefined) ? undefined : true);
  }
  return known.get(record.offset);
}

function trivialityOf(member: Entry, record: Entry, depth: number): Triviality {
  if (member.number(Attribute.Virtuality)) return false;
  if (member.tag === Tag.Subprogram) {
    const parameters = parametersOf(member);
    if (member.flag(Attribute.Artificial) || !isDestructorOrCopier(member, parameters, record)) return true;
    if (member.number(Attribute.Defaulted) === DEFAULTED_IN_CLASS) return true;
    // A deleted one matters only if no other is left, and further parameters may or may not have defaults.
    const isOpen = member.flag(Attribute.Deleted) || parameters.length > 1 || !marksDefaulted(record.unit);
    return isOpen ? undefined : false;
  }
  const isPart = member.tag === Tag.Inheritance || (member.tag === Tag.Member && !member.flag(Attribute.Declaration));
  if (!isPart) return true;
  const type = bareTypeOf(member);
  return type && (!isRecordTag(type.tag) || isTrivialForCalls(type, depth + 1));
}

/** DWARF 5 can say `= default`. GCC 7 and later say it in any version, unless they are told to be strict. */
function marksDefaulted({ header, root }: Unit): boolean {
  const producer = header.version < 5 ? (root.string(Attribute.Producer) ?? '') : undefined;
  return producer === undefined || (/^GNU C\S* ([7-9]|\d\d)/.test(producer) && !producer.includes('-gstrict-dwarf'));
}

function parametersOf(method: Entry): Entry[] {
  return method.children().filter((each) => each.tag === Tag.FormalParameter && !each.flag(Attribute.Artificial));
}

/** An instance of a constructor template has its arguments in its name, and is no copy constructor. */
function isDestructorOrCopier(method: Entry, [first]: Entry[], record: Entry): boolean {
  const { name = '' } = method;
  if (name.startsWith('~')) return true;
  if (name !== record.name?.split('<', 1)[0]) return false;
  const reference = first && bareTypeOf(first);
  if (reference?.tag !== Tag.ReferenceType && reference?.tag !== Tag.RvalueReferenceType) return false;
  const source = bareTypeOf(reference);
  return source?.unit === record.unit && source.offset === record.offset;
}
