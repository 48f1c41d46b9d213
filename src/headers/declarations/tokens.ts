import type { Token } from '../unit.js';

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

/** The start of some code, for a message. */
export function excerptOf(tokens: readonly Token[], most = 12): string {
  const text = tokens
    .slice(0, most)
    .map((token) => token.text)
    .join(' ');
  return text.replace(/ ([,;()[\]])/g, '$1').replace(/([([*]) /g, '$1') + (tokens.length > most ? ' ...' : '');
}
