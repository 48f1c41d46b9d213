import type { Location } from './finding.js';
import type { RuleId, Severity } from './rule.js';

/** Hides the findings that match every list given. */
export interface Ignore {
  rules?: RuleId[];
  /** Names, symbols or signatures, with `*` and `?`. */
  names?: string[];
  /** Globs, from `folder`. */
  headers?: string[];
  folder: string;
  reason: string;
  location: Location;
}

/** A `symaudit-ignore RULE: reason` comment in a header. */
export interface IgnoreComment {
  rules: RuleId[];
  /** Why it is not obeyed, if it is written wrongly. */
  flaw?: string;
  /** The name of the declaration that it is on. */
  subject?: string;
  firstLine: number;
  lastLine: number;
  offset: number;
  location: Location;
}

export interface BaselineEntry {
  /** The config's name for the library or variant. */
  library?: string;
  /** Any text, since a later symaudit may have more rules. */
  rule: string;
  symbol: string;
  /** As the rule gave it, whatever the config makes of that. */
  severity: Severity;
  /** Where it was read. */
  location?: Location;
}

/** The parts of a project's policy that applied to a run, and matched none of its findings. */
export interface UnmatchedPolicy {
  ignores: Ignore[];
  comments: IgnoreComment[];
  baselineEntries: BaselineEntry[];
}
