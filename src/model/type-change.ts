/** How two definitions of one type differ. Programs were compiled with the left one, and the library with the right. */
import type { Severity } from './rule.js';
import type { Type, TypeDefinition } from './type.js';

/** A typedef of a function or of a pointer to one, which is blamed like a type of its own. */
export interface CallbackDefinition {
  kind: 'callback';
  name: string;
  type: Type;
  place?: undefined;
  size?: undefined;
}

export type ComparedType = TypeDefinition | CallbackDefinition;

/**
 * What a difference does to the programs that were compiled with the left side.
 * - `break`: they misread the type, or call through it wrongly.
 * - `doubt`: they may, but nothing proves it.
 * - `growth`, `shrinkage`: it depends on who allocates the type.
 * - `new-virtual`: it depends on who derives from the class.
 * - `argument`, `result`: it breaks them only if the type is passed, or returned, by value.
 * - `addition`: nothing, but new programs can do more.
 */
export type Effect = 'break' | 'doubt' | 'growth' | 'shrinkage' | 'new-virtual' | 'argument' | 'result' | 'addition';

export interface TypeDifference {
  aspect: 'position' | 'type' | 'presence' | 'value' | 'size' | 'alignment' | 'passing';
  /** The field, base, virtual function or enumerator. Absent if the difference is in the type as a whole. */
  member?: string;
  /** Each completes "it is": `at offset 4`, `of type long`, `16 bytes`. Absent on a side that lacks the member. */
  left?: string;
  right?: string;
  effect: Effect;
}

export interface TypeChange {
  left: ComparedType;
  right: ComparedType;
  differences: TypeDifference[];
  /** The records that hold it, and whose own members move for no other reason. */
  displaced: string[];
}

/** What a change means for programs. A `note` is an addition. */
export interface Assessment {
  severity: Severity;
  /** Why, in a sentence, where the differences do not speak for themselves. */
  reason?: string;
}

export interface Reach {
  /** The functions and variables that lead to the type, nearest first. */
  users: string[];
  /** The fields by which the nearest of them does, outermost first: `k_report.stats`. */
  path: string[];
}

/** A change that programs can notice. Its `differences` are those that matter, the most severe first. */
export interface AssessedChange extends TypeChange, Assessment, Reach {
  name: string;
}

/** A field, base, virtual function or enumerator as reports show it. */
export interface LayoutEntry {
  /** `8`, `8:3` for a bit-field, `slot 2`, or an enumerator's value. `?` if it is not known. */
  position: string;
  /** As it is declared: `int level`. */
  text: string;
  /** The bits that a field or base takes. */
  bitOffset?: number;
  bitSize?: number;
}

export interface LayoutRow {
  left?: LayoutEntry;
  right?: LayoutEntry;
  isChanged: boolean;
}

/** Two layouts of one type, member beside member. */
export interface SideBySide {
  /** `size` is in bytes. */
  left: { title: string; size?: number };
  right: { title: string; size?: number };
  rows: LayoutRow[];
}
