import type { Type } from '../../../model/type.js';

export const TYPE_KEYWORDS = new Set(
  `void bool char wchar_t char16_t char32_t short int long signed __signed __signed__ unsigned float double auto
  __int8 __int16 __int32 __int64 __int128 __wchar_t _Bool _Complex __complex__`.split(/\s+/),
);

/** Types of some compilers and standards only, which headers for the others may define for themselves. */
export const OPTIONAL_BUILTINS = new Map([
  ['char8_t', 'char8_t'],
  ['__float128', '__float128'],
  ['__int128_t', '__int128'],
  ['__uint128_t', 'unsigned __int128'],
]);

const SYNONYMS: Record<string, string> = {
  __int8: 'char',
  __int16: 'short',
  __int32: 'int',
  __int64: 'long long',
  __wchar_t: 'wchar_t',
  _Bool: 'bool',
};

/** The type that keywords name together, in whatever order: `long unsigned int` is `unsigned long`. */
export function builtinType(keywords: readonly string[]): Type {
  if (keywords.length === 1 && /^[a-z]/.test(keywords[0]!) && !keywords[0]!.endsWith('signed')) {
    return { kind: 'builtin', name: keywords[0]! };
  }
  if (keywords.some((word) => /complex/i.test(word))) return { kind: 'unknown', text: keywords.join(' ') };
  const sign = keywords.find((word) => word.includes('signed'));
  const words = keywords.filter((word) => word !== sign && word !== 'int').map((word) => SYNONYMS[word] ?? word);
  const size = words.sort().reverse().join(' ') || 'int';
  if (sign === 'unsigned') return { kind: 'builtin', name: `unsigned ${size}` };
  return { kind: 'builtin', name: sign && size === 'char' ? 'signed char' : size };
}
