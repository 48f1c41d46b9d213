import { directiveAt, negatedMacro, skipBlanks } from '../preprocess/scan.js';
import type { Source } from '../preprocess/source.js';
import type { PpToken } from '../preprocess/token.js';
import { skipBrackets } from '../tokens.js';

const guards = new WeakMap<Source, string | undefined>();

/** The `X` of a header that starts with `#ifndef X` and `#define X`. */
export function guardOf(source: Source): string | undefined {
  if (!guards.has(source)) guards.set(source, findGuard(source.text));
  return guards.get(source);
}

function findGuard(text: string): string | undefined {
  const first = skipBlanks(text, 0);
  if (text[first] !== '#') return undefined;
  const test = directiveAt(text, first);
  const second = skipBlanks(text, test.end);
  if (text[second] !== '#') return undefined;
  const { name, word, operands, end } = directiveAt(text, second);
  // With a value, it is more likely a default: `#ifndef K_API`, `#define K_API extern`.
  const isBare = /^\s*1?\s*($|\/[*/])/.test(text.slice(operands + word.length, end));
  return name === 'define' && isBare && word === negatedMacro(text, test) && !closesAt(text, end) ? word : undefined;
}

function closesAt(text: string, position: number): boolean {
  const next = skipBlanks(text, position);
  return text[next] === '#' && /^(endif|else)$/.test(directiveAt(text, next).name);
}

/** An unguarded list of calls or values, such as an X-macro table, whose meaning comes from the file that includes it. */
export function isFragment(source: Source, tokens: readonly PpToken[], start: number): boolean {
  if (source.isOnce || guardOf(source) !== undefined) return false;
  let isList = false;
  for (let index = start; index < tokens.length;) {
    const { kind, text } = tokens[index]!;
    const isCall = kind === 'identifier' && !/^_|^static_assert$/.test(text) && tokens[index + 1]?.text === '(';
    const isItem = !isCall && /^,?$/.test(tokens[index + 1]?.text ?? '') && kind !== 'pragma' && kind !== 'punctuator';
    const isRow = text === '{' && (index === start || tokens[index - 1]!.text === ',');
    if (!isCall && !isItem && !isRow && kind !== 'pragma' && text !== ',' && text !== ';') return false;
    isList ||= isCall || isItem || isRow;
    index = isCall || isRow ? skipBrackets(tokens, isCall ? index + 1 : index) : index + 1;
  }
  return isList;
}

/** Whether the text has a class or a namespace, active or not. */
export function mentionsCpp(source: Source): boolean {
  return /^[ \t]*(class|namespace)[ \t]+\w[\w :,<>]*\s*\{/m.test(source.text);
}
