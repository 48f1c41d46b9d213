import type { AppliedList } from '../exports/applied-list.js';
import type { Matching } from '../match/matching.js';
import type { Dependencies } from '../model/dependencies.js';
import type { Relatives } from '../model/relatives.js';
import type { SourceDefinition } from '../model/source-definition.js';
import type { TypeComparison } from '../model/type-mismatch.js';

/** What the rules of `check` judge: one build, matched to its headers. */
export interface CheckContext extends Matching {
  dependencies: Dependencies;
  relatives: Relatives;
  exportLists: AppliedList[];
  types?: TypeComparison;
  /** Every global name should start with one of these, if there are any. */
  prefixes: readonly string[];
  /** What the implementation files define, if the user named any. They are read on the first call. */
  sources?: () => SourceDefinition[];
}
