import type { ClashContext } from '../model/clash.js';
import type { Finding } from '../model/finding.js';
import type { Replay } from '../model/link.js';
import type { UnmatchedPolicy } from '../model/policy.js';
import type { ReleaseDiff } from '../model/release.js';
import type { RuleId, RuleInfo } from '../model/rule.js';
import type { CheckContext } from './check-context.js';

/** What each job gives its rules to judge. */
export interface Contexts {
  check: CheckContext;
  link: Replay;
  clash: ClashContext;
  diff: ReleaseDiff;
  policy: UnmatchedPolicy;
}

/** A finding that has its rule's usual severity unless it gives another. */
export type Draft = Omit<Finding, 'rule' | 'severity'> & Partial<Pick<Finding, 'severity'>>;

/** A method for each job that the rule takes part in. */
export type RuleHooks = { [Job in keyof Contexts]?: (context: Contexts[Job]) => Iterable<Draft> };

export interface Rule<Id extends string> extends RuleInfo, RuleHooks {
  readonly id: Id;
}

export function findingsOf(rule: RuleInfo & { id: RuleId }, drafts: Iterable<Draft>): Finding[] {
  return Array.from(drafts, (draft) => {
    // Naming the fields gives every finding one order of keys in JSON.
    const {
      severity = rule.severity,
      name,
      symbol,
      signature,
      message,
      details,
      layouts,
      help,
      locations,
      slices,
      group,
      inAbsentHeader,
      comesFirst,
    } = draft;
    return {
      rule: rule.id,
      severity,
      name,
      symbol,
      signature,
      message,
      details,
      layouts,
      help,
      locations,
      slices,
      group,
      inAbsentHeader,
      comesFirst,
    };
  });
}
