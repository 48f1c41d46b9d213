import type { Language } from '../model/declaration.js';
import type { Type } from '../model/type.js';
import { Attribute } from './codes.js';
import type { Entry } from './entry.js';

export const UNKNOWN: Type = { kind: 'unknown', text: '?' };

const ATE_BOOLEAN = 2;
const ATE_COMPLEX_FLOAT = 3;
const INTEGER_WORD = /^(signed|unsigned|char|short|int|long|__int128)$/;
const OTHER_BUILTINS =
  /^(void|bool|float|double|long double|wchar_t|char\d+_t|_Float\d+x?|_Decimal\d+|__(float128|ibm128|fp16|bf16))$/;

/** In the spelling that headers' types have. GCC writes `long unsigned int` and `complex float`. */
export function baseTypeOf(entry: Entry, language: Language): Type {
  const { name: written = '' } = entry;
  const encoding = entry.number(Attribute.Encoding);
  if (encoding === ATE_BOOLEAN) return { kind: 'builtin', name: language === 'c' ? '_Bool' : 'bool' };
  if (encoding === ATE_COMPLEX_FLOAT) {
    // Clang calls them all `complex`, and only two of the sizes are the same on every target.
    const part =
      written.slice('complex '.length) || { 8: 'float', 16: 'double' }[entry.number(Attribute.ByteSize) ?? 0];
    return part ? { kind: 'builtin', name: `_Complex ${part}` } : { kind: 'unknown', text: written };
  }
  return builtinNamed(written);
}

export function builtinNamed(written: string): Type {
  const words = written.split(' ');
  if (!words.every((word) => INTEGER_WORD.test(word)))
    return OTHER_BUILTINS.test(written) ? { kind: 'builtin', name: written } : { kind: 'unknown', text: written };
  const size = words.filter((word) => word !== 'int' && !word.endsWith('signed')).join(' ') || 'int';
  const sign = words.includes('unsigned') ? 'unsigned ' : words.includes('signed') && size === 'char' ? 'signed ' : '';
  return { kind: 'builtin', name: sign + size };
}
