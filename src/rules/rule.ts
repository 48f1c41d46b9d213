import type { Declaration, HeaderSet } from '../model/declaration.js';
import type { Finding } from '../model/finding.js';
import type { Library, PlacedSymbol } from '../model/library.js';
import { RULES, type RuleId } from '../model/rule-catalog.js';
import type { Target } from '../model/target.js';

/** The binaries that a user links together: a product's static build, say, or one slice of its shared build. */
export interface Build {
  /** For messages: "libk.a", "libcrypto.a and libssl.a". */
  label: string;
  target: Target;
  libraries: Library[];
  /** What a link can bind to, by the linker's spelling. */
  definitions: Map<string, PlacedSymbol[]>;
  /** The names in `definitions` that are defined more than once, or as a common symbol. */
  contested: Set<string>;
  /** Defined, but out of a link's reach: local, hidden or an old version. It is empty for names in `definitions`. */
  unreachable(symbol: string): PlacedSymbol[];
  /** What the libraries use, and `definitions` lacks. */
  references: Map<string, PlacedSymbol[]>;
  /** Whether a member that could not be used or read may hold this symbol, which is then reported only as that. */
  mayBeInBadMember(symbol: string): boolean;
}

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
