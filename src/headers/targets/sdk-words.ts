// The words that a platform's own headers define and that libraries put in their declarations.
import type { Target } from '../../model/target.js';
import { APPLE_ANNOTATIONS, appleWords } from './apple-sdk.js';
import { byName, type Words } from './macro-lines.js';
import { WINDOWS_ANNOTATIONS, windowsWords } from './windows-sdk.js';

function unixWords(isCpp: boolean): Words {
  return [
    ['__BEGIN_DECLS', isCpp ? ' extern "C" {' : ''],
    ['__END_DECLS', isCpp ? ' }' : ''],
    ['__THROW __THROWNL', isCpp ? ' noexcept' : ''],
    ['__P', '(parameters) parameters'],
    ['__wur __attribute_malloc__ __attribute_pure__ __attribute_const__ __attribute_deprecated__ __dead2 __pure2', ''],
    ['__nonnull __printflike __scanflike __attr_access __attribute_alloc_size__', '(...)'],
  ];
}

/** For each word, what follows it in a #define. */
export function sdkWordsOf(target: Target, isCpp: boolean): Map<string, string> {
  if (target.os === 'windows') return byName(windowsWords(isCpp));
  return byName([...unixWords(isCpp), ...(target.abi === 'apple' ? appleWords(target, isCpp) : [])]);
}

/** Further words, which vanish with any arguments that they have. */
export function sdkAnnotationsOf({ os, abi }: Target): RegExp | undefined {
  return os === 'windows' ? WINDOWS_ANNOTATIONS : abi === 'apple' ? APPLE_ANNOTATIONS : undefined;
}
