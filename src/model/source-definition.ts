import type { Condition, SourcePlace } from './declaration.js';

/** A function or variable that an implementation file defines, in any branch of its `#if`s. */
export interface SourceDefinition {
  /** As it is written there: `k_open`, `Job::start`. */
  name: string;
  place: SourcePlace;
  isStatic: boolean;
  conditions: Condition[];
}
