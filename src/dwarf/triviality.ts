/** Whether a class may be passed in registers. Clang says so, and for GCC it follows from the members. */
import { memoize } from '../model/collections.js';
import { Attribute, isRecordTag, Tag } from './codes.js';
import type { Entry, Unit } from './entry.js';
import { MAX_REFERENCE_DEPTH } from './limits.js';
import { bareTypeOf } from './origins.js';

const CC_PASS_BY_REFERENCE = 4;
const CC_PASS_BY_VALUE = 5;
const DEFAULTED_IN_CLASS = 1;

type Verdict = boolean | undefined;

const verdictsIn = memoize<Unit, Map<number, Verdict>>(() => new Map());

/** Nothing if the DWARF leaves it open. */
export function isTrivialForCalls(record: Entry, depth = 0): Verdict {
  const convention = record.number(Attribute.CallingConvention);
  if (convention === CC_PASS_BY_VALUE || convention === CC_PASS_BY_REFERENCE) return convention === CC_PASS_BY_VALUE;
  if (record.flag(Attribute.Declaration) || depth > MAX_REFERENCE_DEPTH) return undefined;
  const verdicts = verdictsIn(record.unit);
  if (!verdicts.has(record.offset)) {
    // A class that holds itself finds this.
    verdicts.set(record.offset, undefined);
    const members = record.children().map((member) => verdictOf(member, record, depth));
    verdicts.set(record.offset, members.includes(false) ? false : members.includes(undefined) ? undefined : true);
  }
  return verdicts.get(record.offset);
}

function verdictOf(member: Entry, record: Entry, depth: number): Verdict {
  if (member.number(Attribute.Virtuality)) return false;
  if (member.tag === Tag.Subprogram) {
    if (member.flag(Attribute.Artificial) || !isDestructorOrCopier(member, record)) return true;
    // A deleted one matters only if no other is left.
    if (member.flag(Attribute.Deleted)) return undefined;
    return member.number(Attribute.Defaulted) === DEFAULTED_IN_CLASS;
  }
  const isPart = member.tag === Tag.Inheritance || (member.tag === Tag.Member && !member.flag(Attribute.Declaration));
  if (!isPart) return true;
  const type = bareTypeOf(member);
  return type && (!isRecordTag(type.tag) || isTrivialForCalls(type, depth + 1));
}

/** An instance of a constructor template has its arguments in its name, and is no copy constructor. */
function isDestructorOrCopier(method: Entry, record: Entry): boolean {
  const { name = '' } = method;
  if (name.startsWith('~')) return true;
  if (name !== record.name?.split('<', 1)[0]) return false;
  const parameters = method
    .children()
    .filter((each) => each.tag === Tag.FormalParameter && !each.flag(Attribute.Artificial));
  const reference = parameters.length === 1 ? bareTypeOf(parameters[0]!) : undefined;
  if (reference?.tag !== Tag.ReferenceType && reference?.tag !== Tag.RvalueReferenceType) return false;
  const source = bareTypeOf(reference);
  return source?.unit === record.unit && source.offset === record.offset;
}
