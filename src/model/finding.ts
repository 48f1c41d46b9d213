import type { PlacedSymbol } from './library.js';
import type { RuleId, Severity } from './rule.js';
import type { SideBySide } from './type-change.js';

export interface Location {
  file: string;
  line?: number;
  column?: number;
  /** The number of characters to underline. */
  length?: number;
  /** The text of that line, for a code frame. */
  sourceLine?: string;
  /** An archive's member. */
  member?: string;
}

export interface Finding {
  rule: RuleId;
  severity: Severity;
  /** The name in the source, qualified for C++, without parameters or decoration; or the file or member at fault. */
  name: string;
  /** The linker's spelling, where one is known. */
  symbol?: string;
  /** Tells the overloads of one C++ name apart: `k::put(char)`. */
  signature?: string;
  /** One line with no full stop. */
  message: string;
  /** The cause and its evidence, in whole sentences. */
  details?: string[];
  /** The two layouts of the type at fault. */
  layouts?: SideBySide;
  /** What to change, in a sentence. */
  help?: string;
  /** A declaration comes first. */
  locations: Location[];
  /** The slices of a universal file that are at fault. */
  slices?: string[];
  /**
   * Findings of one rule with equal groups have one cause, and reports for people may fold them into one block. It
   * completes a heading that starts with their number: "12" + " names are exported by libk.so and declared nowhere".
   */
  group?: string;
  /** Nothing that its header declares is defined. That is one fault, so its group folds from two findings on. */
  inAbsentHeader?: boolean;
  /** It bears on the whole result, so it is listed before any error. */
  comesFirst?: boolean;
}

export function locationOf({ library, member }: Pick<PlacedSymbol, 'library' | 'member'>): Location {
  return member.name === undefined ? { file: library.path } : { file: library.path, member: member.name };
}

/** Keeps one of those that say the same of the same places. */
export function withoutRepeats<Each extends Pick<Finding, 'message' | 'locations'>>(findings: readonly Each[]): Each[] {
  const keyOf = ({ message, locations }: Each): string => JSON.stringify([message, locations]);
  return [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
}
