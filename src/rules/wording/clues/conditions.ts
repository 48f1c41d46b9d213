/** Which `#if` around an absent declaration may be why it is absent. */
import type { Matching } from '../../../match/matching.js';
import { memoize } from '../../../model/collections.js';
import type { Condition, Declaration } from '../../../model/declaration.js';
import { macrosIn } from '../../../model/source-text.js';

/** What a compiler or a platform decides, and so is the same for the library as for its users. */
const PLATFORM_MACRO =
  /^(?:__\w+__|__(?:cplusplus|has_\w+|sun|linux|unix|hpux|sgi)|_(?:M_\w+|MSC_\w+|AIX|LP64)|_*(?:WIN(?:16|32|64|NT|CE|DOWS)\w*|MSDOS|OS2|VMS|unix|linux|macintosh|SWIG|RC_INVOKED)|\w*DOXYGEN\w*)$/;

/** Those of its own header that a setting of the build may decide. An includer's belong to other declarations. */
export function settingsAround({ name, conditions, place }: Declaration, { headers }: Matching): Condition[] {
  return conditions.filter((condition) => {
    const isSetting = (word: string): boolean => {
      if (word === name || PLATFORM_MACRO.test(word)) return false;
      const origins = headers.findMacro(word)?.conditions ?? [];
      const isGuard = origins.some(({ file, line }) => file === condition.file && line === condition.line);
      const words = origins.flatMap(macrosIn);
      return !isGuard && !(words.length > 0 && words.every((each) => PLATFORM_MACRO.test(each)));
    };
    return condition.file === place.file && macrosIn(condition).some(isSetting);
  });
}

/** A condition that also holds a working declaration, here or in another header, was true for the library too. */
export function holdsForLibrary(condition: Condition, matching: Matching): boolean {
  return workingConditionsOf(matching).has(meaningOf(condition));
}

const workingConditionsOf = memoize(({ matches }: Matching) => {
  const working = new Set<readonly Condition[]>();
  matches.forEach(({ state }, { conditions }) => state === 'defined' && working.add(conditions));
  return new Set([...working].flatMap((conditions) => conditions.map(meaningOf)));
});

/** Equal for `#ifndef A` and `#if !defined(A)`. */
function meaningOf({ text }: Condition): string {
  return text.replace(/#\s*ifndef/, '!').replace(/#\s*if(?:def)?|\bdefined\b|[\s()]/g, '');
}
