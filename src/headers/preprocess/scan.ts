// Passes over text without making tokens. Most of a header is comments, dead branches or another library's
// declarations, and a regular expression crosses those at native speed while our own code is still being compiled.
// Every part of these patterns accepts the end of the line or file, so that none of them ever backtracks.

const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const RAW_STRING = String.raw`"(?<=\b(?:u8|[uUL])?R")([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)`;
const DIGIT_SEPARATOR = String.raw`'(?<=\b\d[\w']{0,80}')(?=\w)`;
const quoted = (quote: string): string => String.raw`${quote}[^${quote}\\\n]*(?:\\.[^${quote}\\\n]*)*${quote}?`;

const LINE = String.raw`(?:[^\n"'/]+|${BLOCK_COMMENT}|//[^\n]*|/|${RAW_STRING}|${quoted('"')}|${DIGIT_SEPARATOR}|${quoted("'")})*`;
const BLANK = String.raw`(?:[ \t\n\f\v]+|${BLOCK_COMMENT}|//[^\n]*)*`;
const GAP = String.raw`(?:[ \t\f\v]+|${BLOCK_COMMENT})*`;
const WORD = String.raw`[\w$\u0080-\uffff]*`;

/** Bounds the memory that one match takes. */
const LINES_AT_ONCE = 2000;
const linesUntil = (stop: string): RegExp =>
  new RegExp(`${BLANK}(?:(?!${stop})${LINE}${BLANK}){0,${LINES_AT_ONCE}}`, 'y');

const CONDITIONAL = String.raw`(?:#|%:)[ \t\f\v]*(?:if|el|endif|/\*)`;
const DIRECTIVES = new RegExp(`${BLANK}(?:#${LINE}${BLANK}){0,${LINES_AT_ONCE}}`, 'y');
const REST_OF_LINE = new RegExp(LINE, 'y');
const BLANKS = new RegExp(BLANK, 'y');
const UNTIL_DIRECTIVE = linesUntil('#|%:');
const UNTIL_CONDITIONAL = linesUntil(CONDITIONAL);
const DIRECTIVE_MARK = new RegExp(`(?:#|%:)${GAP}`, 'y');
const ONE_GAP = new RegExp(GAP, 'y');
const PLAIN_DEFINE = /#[ \t]*define[ \t]+(?=\w)/y;
const ONE_WORD = new RegExp(WORD, 'y');

/** V8 compares literals by their address, and a piece of a file by its characters. */
const USUAL_NAMES = new Map(
  ['if', 'ifdef', 'ifndef', 'elif', 'else', 'endif', 'undef', 'include'].map((name) => [name, name]),
);

/** Where a sticky pattern stops, or `start` if it does not match. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The first character that is neither white space nor in a comment. */
export function skipBlanks(text: string, start: number): number {
  return endOfMatch(BLANKS, text, start);
}

/** From the `#` of a directive past it, and past some or all of those that follow it directly. */
export function skipDirectives(text: string, start: number): number {
  return Math.max(endOfMatch(DIRECTIVES, text, start), directiveAt(text, start).end);
}

/** From the start or end of a line to the `#` of the next directive, or to the end of the text. */
export function nextDirective(text: string, start: number): number {
  return skipLines(UNTIL_DIRECTIVE, text, start);
}

/** The same, but it may pass over directives other than `#if`, `#else` and their like. */
export function nextConditional(text: string, start: number): number {
  return skipLines(UNTIL_CONDITIONAL, text, start);
}

function skipLines(pattern: RegExp, text: string, start: number): number {
  let position = start;
  do position = endOfMatch(pattern, text, position);
  while (position < text.length && text[position] !== '#' && !text.startsWith('%:', position));
  return position;
}

export interface Directive {
  /** `define`, `if` and so on; empty for the null directive. */
  name: string;
  /** The word after the name, if a word comes next. */
  word: string;
  /** The offsets of the `#`, of what follows the name, and of the end of the line. */
  start: number;
  operands: number;
  end: number;
}

export function directiveAt(text: string, start: number): Directive {
  // Most directives are plain definitions, and those are read without the cost of capture groups.
  let operands = endOfMatch(PLAIN_DEFINE, text, start);
  let name = 'define';
  if (operands === start) {
    const nameStart = endOfMatch(DIRECTIVE_MARK, text, start);
    const nameEnd = endOfMatch(ONE_WORD, text, nameStart);
    const written = text.slice(nameStart, nameEnd);
    name = USUAL_NAMES.get(written) ?? written;
    operands = text[nameEnd] === '\n' ? nameEnd : endOfMatch(ONE_GAP, text, nameEnd);
  }
  const wordEnd = text[operands] === '\n' ? operands : endOfMatch(ONE_WORD, text, operands);
  const end = text[wordEnd] === '\n' ? wordEnd : endOfMatch(REST_OF_LINE, text, wordEnd);
  return { name, word: text.slice(operands, wordEnd), start, operands, end };
}

/** The macro that `#ifndef X` or `#if !defined(X)` tests. */
export function negatedMacro(text: string, { name, word, operands, end }: Directive): string | undefined {
  if (name === 'ifndef') return word;
  if (name !== 'if' || text[operands] !== '!') return undefined;
  return /^!\s*defined\b[\s(]*(\w+)[\s)]*(?:$|\/\/|\/\*(?:(?!\*\/).)*\*\/\s*$)/.exec(text.slice(operands, end))?.[1];
}
