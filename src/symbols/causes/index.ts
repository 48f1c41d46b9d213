/** Why is this name absent? `check` and `link` both ask here. */
import type { Cause } from '../../model/match.js';
import type { SymbolIndex } from '../symbol-index.js';
import { otherAbiTags } from './abi-tags.js';
import { forgottenWrap, fortranUnderscore, largeFileName } from './conventions.js';
import { hiddenForUser, localizedByFlag, olderCopyFirst, otherVersion, unexportedByProgram } from './dynamic.js';
import { missingKeyFunction, similarName } from './hints.js';
import { otherInlineNamespace } from './inline-namespace.js';
import { importOfStatic, otherDecoration, otherLanguage } from './linkage.js';
import { mocNotRun } from './moc.js';
import { memberWithoutStorage, notInstantiated } from './not-in-header.js';
import { androidLibrary, instrumentedBuild, newerGlibc } from './origin.js';
import { commonNotIndexed, inBadMember, notIndexed, oldVersion, outOfReach, refusedByUser } from './reach.js';
import { otherSignature, otherStringAbi } from './signature.js';
import { unimplementedHeader } from './single-file.js';
import { otherStandardLibrary } from './standard-library.js';
import type { CauseFinder, WantedName } from './wanted.js';
import { dataWithoutImport, otherMangling, otherRuntime } from './windows-linkage.js';
import { otherCharacterSet, renamedByWindows } from './windows-macros.js';

/** Each finds a definition that was evidently meant to serve. The first that answers is the one reported. */
const CAUSES: readonly CauseFinder[] = [
  olderCopyFirst,
  inBadMember,
  notIndexed,
  commonNotIndexed,
  localizedByFlag,
  otherVersion,
  hiddenForUser,
  refusedByUser,
  importOfStatic,
  dataWithoutImport,
  otherRuntime,
  otherMangling,
  otherDecoration,
  oldVersion,
  unexportedByProgram,
  outOfReach,
  otherLanguage,
  otherCharacterSet,
  otherStandardLibrary,
  otherStringAbi,
  otherAbiTags,
  otherSignature,
];

/** Hints that account for many names at once, and so outweigh all that is found about any one of them. */
const COMMON_HINTS: readonly CauseFinder[] = [mocNotRun, otherInlineNamespace];

/** Hints that need no library: the name shows how its user was built. */
const ORIGINS: readonly CauseFinder[] = [instrumentedBuild, newerGlibc, androidLibrary];

/** For a name with no cause. */
const HINTS: readonly CauseFinder[] = [
  ...COMMON_HINTS,
  ...ORIGINS,
  forgottenWrap,
  unimplementedHeader,
  notInstantiated,
  missingKeyFunction,
  renamedByWindows,
  fortranUnderscore,
  largeFileName,
  similarName,
  memberWithoutStorage,
];

export const findCause = firstOf(CAUSES);
export const findCommonHint = firstOf(COMMON_HINTS);
export const findOrigin = firstOf(ORIGINS);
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
