import { memoize } from '../../model/collections.js';
import { endOfBranch } from '../preprocess/conditionals.js';
import { Lexer } from '../preprocess/lexer.js';
import { scanning } from '../preprocess/limits.js';
import { type Directive, directiveAt, negatedMacro, skipBlanks, skipDirectives } from '../preprocess/scan.js';
import type { Source } from '../preprocess/source.js';
import type { PpToken } from '../preprocess/token.js';
import { skipBrackets } from '../declarations/tokens.js';
import { isCppText } from './cpp-evidence.js';

const MOST_TOKENS_TO_SAMPLE = 10_000;

/** The `X` of a header that starts with `#ifndef X` and `#define X`. */
export const guardOf = memoize((source: Source): string | undefined => scanning(source, () => findGuard(source.text)));

function findGuard(text: string): string | undefined {
  const test = firstDirective(text);
  const next = test && directiveAfter(text, test.end);
  return next?.name === 'define' && next.word === negatedMacro(text, test!) ? next.word : undefined;
}

/** Whether the `#if` that a header starts with reaches to its end. */
export function isWhollyGuarded(source: Source): boolean {
  const { text } = source;
  return scanning(source, () => {
    const test = firstDirective(text);
    const end = test && directiveAfter(text, endOfBranch(text, test.end));
    return end?.name === 'endif' && skipBlanks(text, end.end) === text.length;
  });
}

function firstDirective(text: string): Directive | undefined {
  const first = directiveAfter(text, 0);
  return first?.name === 'pragma' ? directiveAfter(text, first.end) : first;
}

/** The next directive, if no text comes before it. */
function directiveAfter(text: string, position: number): Directive | undefined {
  const start = skipBlanks(text, position);
  return text[start] === '#' ? directiveAt(text, start) : undefined;
}

/** An unguarded list of calls or values, such as an X-macro table, whose meaning comes from the file that includes it. */
export function isFragment(source: Source, tokens: readonly PpToken[], start: number): boolean {
  if (source.isOnce || guardOf(source) !== undefined) return false;
  let isList = false;
  for (let index = start; index < tokens.length;) {
    const { kind, text } = tokens[index]!;
    const isCall = kind === 'identifier' && /^[A-Z][A-Z\d_]*$/.test(text) && tokens[index + 1]?.text === '(';
    const isItem = !isCall && /^,?$/.test(tokens[index + 1]?.text ?? '') && kind !== 'pragma' && kind !== 'punctuator';
    const isRow = text === '{' && (index === start || tokens[index - 1]!.text === ',');
    if (!isCall && !isItem && !isRow && kind !== 'pragma' && text !== ',' && text !== ';') return false;
    isList ||= isCall || isItem || isRow;
    index = isCall || isRow ? skipBrackets(tokens, isCall ? index + 1 : index) : index + 1;
  }
  return isList;
}

/** Whether a header has C++ in any of its branches, other than the `extern "C"` that C headers have. */
export function mentionsCpp(source: Source): boolean {
  const tokens: PpToken[] = [];
  for (const token of rawTokensOf(source)) {
    if (token.kind !== 'string' && !(token.text === '{' && tokens.at(-1)?.text === 'extern')) tokens.push(token);
  }
  return isCppText(tokens, 0);
}

/** A sample of a header's text as it is written: all branches, with no directive obeyed and no macro expanded. */
export function rawTokensOf(source: Source, start = 0, end = source.text.length): PpToken[] {
  const site = { source, branch: undefined, macro: undefined };
  const lexer = new Lexer({ isCpp: true, hasDigitSeparators: true }, site, start, end);
  const tokens: PpToken[] = [];
  scanning(source, () => {
    lexer.isAtLineStart = true;
    while (lexer.position < end && tokens.length < MOST_TOKENS_TO_SAMPLE) {
      const token = lexer.next();
      if (!token && lexer.position < end) lexer.position = skipDirectives(source.text, lexer.position);
      else if (token && token.kind !== 'other') tokens.push(token);
    }
  });
  return tokens;
}
