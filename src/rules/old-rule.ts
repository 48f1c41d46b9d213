import type { Declaration, HeaderSet } from '../model/declaration.js';
import type { Finding } from '../model/finding.js';
import type { Library, PlacedSymbol } from '../model/library.js';
import type { RuleId } from '../model/rule.js';
import { RULES } from './index.js';
import type { Build } from '../model/build.js';

/** What the rules of `check` judge. */
export interface CheckContext {
  headers: HeaderSet;
  build: Build;
  /** The dependency or system library that defines a symbol, if one does. */
  providerOf(symbol: string): string | undefined;
  /** The libraries that the build depends on, other than the system's. They are read when first asked for. */
  dependencies(): Library[];
}

/** What C++ matching found out about one build. */
export interface CppAudit {
  findings: Finding[];
  /** The definitions that keep the promise of each declaration with C++ linkage. */
  matches: Map<Declaration, PlacedSymbol[]>;
  /** Whether a symbol belongs to the declared interface, is the compiler's doing, or is already in a finding. */
  accountsFor(symbol: string): boolean;
}

/** A finding that has its rule's usual severity unless it gives another. */
export type Draft = Omit<Finding, 'rule' | 'severity'> & Partial<Pick<Finding, 'severity'>>;

export interface Rule<Context> {
  id: RuleId;
  check(context: Context): Iterable<Draft>;
}

export function applyRules<Context>(rules: readonly Rule<Context>[], context: Context): Finding[] {
  const findings: Finding[] = [];
  for (const rule of rules) {
    const usual = RULES[rule.id].severity;
    for (const draft of rule.check(context)) {
      // Spreading is slow, and gives findings of many shapes, which slows all that reads them.
      const { severity = usual, name, symbol, signature, message, details, help, locations, slices, group } = draft;
      findings.push({
        rule: rule.id,
        severity,
        name,
        symbol,
        signature,
        message,
        details,
        help,
        locations,
        slices,
        group,
      });
    }
  }
  return findings;
}
