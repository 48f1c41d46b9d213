/** Why is this name absent? `check` and `link` both ask here. */
import type { Cause } from '../../model/match.js';
import type { SymbolIndex } from '../symbol-index.js';
import { missingKeyFunction, similarName } from './hints.js';
import { importOfStatic, otherDecoration, otherLanguage } from './linkage.js';
import { commonNotIndexed, inBadMember, notIndexed, oldVersion, outOfReach, refusedByUser } from './reach.js';
import { otherSignature } from './signature.js';
import type { CauseFinder, WantedName } from './wanted.js';
import { dataWithoutImport, otherCharacterSet, otherMangling, otherRuntime, renamedByWindows } from './windows.js';

/** Each finds a definition that was evidently meant to serve. The first that answers is the one reported. */
const CAUSES: readonly CauseFinder[] = [
  inBadMember,
  notIndexed,
  commonNotIndexed,
  refusedByUser,
  importOfStatic,
  dataWithoutImport,
  otherRuntime,
  otherMangling,
  otherDecoration,
  oldVersion,
  outOfReach,
  otherLanguage,
  otherCharacterSet,
  otherSignature,
];

/** For a name with no cause. */
const HINTS: readonly CauseFinder[] = [missingKeyFunction, renamedByWindows, similarName];

export const findCause = firstOf(CAUSES);
export const findHint = firstOf(HINTS);

function firstOf(finders: readonly CauseFinder[]): CauseFinder {
  return (wanted: WantedName, index: SymbolIndex): Cause | undefined => {
    for (const finder of finders) {
      const cause = finder(wanted, index);
      if (cause) return cause;
    }
    return undefined;
  };
}
