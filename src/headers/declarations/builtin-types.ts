import type { Language } from '../../model/declaration.js';
import type { Type } from '../../model/type.js';

const SYNONYMS: Record<string, string> = {
  __int8: 'char',
  __int16: 'short',
  __int32: 'int',
  __int64: 'long long',
  __wchar_t: 'wchar_t',
};

/** The type that keywords name together, in whatever order: `long unsigned int` is `unsigned long`. */
export function builtinType(keywords: readonly string[], language: Language): Type & { kind: 'builtin' } {
  if (keywords.length === 1 && !keywords[0]!.startsWith('_') && !keywords[0]!.endsWith('signed')) {
    return { kind: 'builtin', name: keywords[0]! };
  }
  if (keywords[0] === '_Bool') return { kind: 'builtin', name: language === 'c' ? '_Bool' : 'bool' };
  const real = keywords.filter((word) => !/complex/i.test(word));
  if (real.length < keywords.length)
    return { kind: 'builtin', name: `_Complex ${real.length > 0 ? builtinType(real, language).name : 'double'}` };
  const sign = keywords.find((word) => word.includes('signed'));
  const words = keywords.filter((word) => word !== sign && word !== 'int').map((word) => SYNONYMS[word] ?? word);
  const size = words.sort().reverse().join(' ') || 'int';
  if (sign === 'unsigned') return { kind: 'builtin', name: `unsigned ${size}` };
  return { kind: 'builtin', name: sign && size === 'char' ? 'signed char' : size };
}
