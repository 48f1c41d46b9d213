/** What a type's differences mean for programs, given how the interface lets them use it. */
import { SEVERITIES } from '../../model/rule.js';
import type { RecordDefinition } from '../../model/type.js';
import type { ComparedType, TypeChange, TypeDifference, Assessment } from '../../model/type-change.js';
import { listOf } from '../../model/phrases.js';
import { unique } from '../../model/collections.js';
import { findArray } from './allocation.js';
import { recordOf } from './members.js';
import { wordsOf } from './name-words.js';
import { nameOf } from './naming.js';
import type { TypeUsage } from './usage.js';
import { labelOfUse } from './uses.js';

interface Impact extends Assessment {
  /** Those that matter, the most severe first. */
  differences: TypeDifference[];
}

/** Nothing if programs cannot notice the change. */
export function impactOfChange(change: TypeChange, usage: TypeUsage): Impact | undefined {
  const judged = change.differences.flatMap((difference) => {
    const assessment = judge(difference, change, usage);
    return assessment ? { difference, ...assessment } : [];
  });
  judged.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const [worst] = judged;
  if (!worst) return undefined;
  // A record that travels in memory both ways differs twice for one reason.
  const isTold = judged.some(({ difference }) => difference.effect === 'argument');
  const differences = judged.map(({ difference }) => difference).filter(({ effect }) => !isTold || effect !== 'result');
  const reason = (worst.severity === 'note' ? judged.find((each) => each.reason) : worst)?.reason;
  return { severity: worst.severity, reason, differences };
}

function judge({ effect, aspect }: TypeDifference, change: TypeChange, usage: TypeUsage): Assessment | undefined {
  const name = nameOf(change.left);
  if (effect === 'addition' && change.displaced.length === 0) return { severity: 'note' };
  if (effect === 'doubt') return { severity: 'warning' };
  if (effect === 'argument' || effect === 'result') {
    const { left, right } = change as { left: RecordDefinition; right: RecordDefinition };
    const use = usage.findByValue(name, effect, left.isTrivialForCalls !== right.isTrivialForCalls);
    return (
      use && {
        severity: 'error',
        reason: `${labelOfUse(use)} ${effect === 'argument' ? 'takes' : 'returns'} it by value.`,
      }
    );
  }
  if (effect === 'break') return judgeBreak(change.left, usage);
  if (change.displaced.length > 0)
    return { severity: 'error', reason: `That moves members of ${listOf(unique(change.displaced))}.` };
  if (effect === 'new-virtual')
    return judgeNewVirtual((usage.definitions.get(name) ?? change.left) as RecordDefinition, usage);
  const array = aspect === 'size' ? findArray(name, usage.usesOf(name)) : undefined;
  if (array?.isSure) return { severity: 'error', reason: `Its size is a stride: ${array.because}.` };
  if (effect === 'shrinkage') return { severity: usage.findByValue(name, 'argument') ? 'error' : 'warning' };
  const assessment = judgeGrowth(change.left as RecordDefinition, usage);
  return assessment.severity === 'note' && array
    ? { severity: 'warning', reason: `Its size may be a stride: ${array.because}.` }
    : assessment;
}

function judgeBreak(type: ComparedType, usage: TypeUsage): Assessment {
  const name = nameOf(type);
  if (usage.reachOf(name, ({ isHidden }) => !isHidden).users.length > 0) return { severity: 'error' };
  if (usage.reachOf(name).users.length > 0)
    return { severity: 'warning', reason: 'Only private members lead to it, and no inline code names them.' };
  // Functions take an enumerator as an `int`, and a C struct as a `void *`.
  const isInternal = /(^|::)(_|(details?|internal|impl|priv(ate)?)::)/i.test(name) && name.includes('::');
  const mayTravel = type.kind === 'enum' ? !isInternal : usage.hasUntypedData && !name.includes('::');
  if (mayTravel) return { severity: 'error' };
  return { severity: 'warning', reason: 'It does harm only if it reaches the library in some other form.' };
}

function judgeGrowth(record: RecordDefinition, usage: TypeUsage): Assessment {
  const { by, because } = usage.allocationOf(record.name)!;
  if (by === 'library') return { severity: 'note', reason: `Only the library makes them: ${because}.` };
  const stamp =
    (usage.findByValue(record.name, 'argument') ?? usage.findByValue(record.name, 'result'))
      ? undefined
      : stampOf(record);
  if (stamp)
    return {
      severity: 'warning',
      reason: `It begins with ${stamp}, which the library must heed before it touches the rest.`,
    };
  if (by === 'callers') return { severity: 'error', reason: `Callers allocate it: ${because}.` };
  return { severity: 'warning', reason: `It does harm if callers allocate it, which is not clear: ${because}.` };
}

function judgeNewVirtual({ name, isFinal }: RecordDefinition, usage: TypeUsage): Assessment {
  if (isFinal) return { severity: 'note' };
  const { by, because } = usage.allocationOf(name)!;
  if (by === 'library') return { severity: 'note', reason: `Only the library makes them: ${because}.` };
  const taker = usage
    .usesOf(name)
    .find(({ role, root, holder }) => role === 'taken' && (root?.owner ?? holder) !== name);
  const reason = 'A class that a program derives from it has no such slot';
  if (by === 'callers' && taker) return { severity: 'error', reason: `${reason}, and ${labelOfUse(taker)} takes one.` };
  return { severity: by === 'callers' && usage.isAbstract(name) ? 'error' : 'warning', reason: `${reason}.` };
}

/** The first field, if it holds the struct's own size or version. */
function stampOf({ fields: [first] }: RecordDefinition): string | undefined {
  if (!first) return undefined;
  const inner = recordOf(first.type)?.fields[0];
  const isStamp = (name: string): boolean =>
    /^(cb|age|abi)$|\b(version|ver|revision|sizeof)\b|^((struct\w*|cb|dw|n|u|i|self|this|my) )?(size|sz)$|^struct\w* len/.test(
      wordsOf(name).join(' '),
    );
  if (isStamp(first.name)) return first.name;
  return inner && isStamp(inner.name) ? `${first.name}.${inner.name}` : undefined;
}
