import type { HeaderProblem } from '../../model/declaration.js';
import type { Token, TranslationUnit } from '../unit.js';

/** The index just past the bracket that closes the one at `start`, or `end` if none does. */
export function skipBrackets(tokens: readonly Token[], start: number, end = tokens.length): number {
  let depth = 0;
  for (let index = start; index < end; index++) {
    const { kind, text } = tokens[index]!;
    if (kind !== 'punctuator') continue;
    if (text === '(' || text === '[' || text === '{') depth++;
    else if ((text === ')' || text === ']' || text === '}') && --depth <= 0) return index + 1;
  }
  return end;
}

/** For text that needs no preprocessing, such as a spelled type. Each `>` is a token, as in `A<B<int>>`. */
export function tokenize(text: string, pattern = /[\w$\u0080-\uffff]+|::|&&|\.\.\.|\S/g): Token[] {
  return (text.match(pattern) ?? []).map((word) => ({ kind: kindOf(word), text: word }));
}

function kindOf(word: string): Token['kind'] {
  if (/^\d/.test(word)) return 'number';
  if (word.startsWith("'")) return 'character';
  return /^(::)?[\w$\u0080-\uffff]/.test(word) ? 'identifier' : 'punctuator';
}

/** The problem of a declaration that starts with these tokens. `describe` is given an excerpt of them. */
export function notUnderstood(
  tokens: readonly Token[],
  unit: TranslationUnit,
  describe: (excerpt: string) => string,
): HeaderProblem[] {
  // The halves of a split `>>` have no place.
  const first = tokens.find(({ text }) => text !== '>');
  const subject = excerptOf(tokens);
  return first ? [{ cause: 'not-understood', subject, message: describe(subject), place: unit.placeOf(first) }] : [];
}

export function excerptOf(tokens: readonly Token[], most = 12): string {
  const text = tokens
    .slice(0, most)
    .map((token) => token.text)
    .join(' ');
  return text.replace(/ ([,;()[\]])/g, '$1').replace(/([([*]) /g, '$1') + (tokens.length > most ? ' ...' : '');
}
