import type { Token } from '../unit.js';
import { endOfMatch, skipBlanks } from './scan.js';
import type { Source } from './source.js';
import { makeToken, type PpToken, type Site, SPACED, spell } from './token.js';

/** Where the languages and their standards differ in how text divides into tokens. */
export interface LexicalRules {
  isCpp: boolean;
  hasDigitSeparators: boolean;
}

const IDENTIFIER = /[\w$\u0080-\uffff]*(?:\\[uU][\da-fA-F]{4}[\w$\u0080-\uffff]*)*/y;
const NUMBER = /(?:[eEpP][+-]|[\w$.])*/y;
const SEPARATED_NUMBER = /(?:[eEpP][+-]|[\w$.]|'\w)*/y;
const QUOTED = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y;
const RAW_STRING = /"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)/y;
const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;
// Any other word after a literal is more likely a macro, as in "%"PRIu64.
const LITERAL_SUFFIX = /_[a-z]\w*/y;
const REST_OF_LINE = /[^\n]*/y;
const PUNCTUATOR = /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|::|%:%:|<[:%]|[:%]>|%:|[-+*/%&|^<>=!]=?|[.:#?~]/y;
// In `vector<::k::Node>`, `<:` is no digraph.
const CPP_PUNCTUATOR = new RegExp(String.raw`->\*|\.\*|<=>|<(?=::[^:>])|${PUNCTUATOR.source}`, 'y');
const DIGRAPHS = new Map([['<:', '['], [':>', ']'], ['<%', '{'], ['%>', '}'], ['%:', '#'], ['%:%:', '##']]); // prettier-ignore

const [LETTER, DIGIT, BLANK, NEWLINE, QUOTE, SLASH, LONE_PUNCTUATOR, STAR] = [1, 2, 3, 4, 5, 6, 7, 8];
const CLASSES = new Uint8Array(128).fill(LETTER, 65, 91).fill(LETTER, 97, 123).fill(DIGIT, 48, 58);
for (const [characters, kind] of [
  ['_$', LETTER],
  [' \t\f\v\0\x1a', BLANK],
  ['\n', NEWLINE],
  ['"\'', QUOTE],
  ['/', SLASH],
  ['*', STAR],
  ['()[]{},;', LONE_PUNCTUATOR],
] as const) {
  for (const character of characters) CLASSES[character.charCodeAt(0)] = kind;
}

/** Translation phase 3: divides text into preprocessing tokens (C17 6.4). Digraphs get their usual spelling. */
export class Lexer {
  /** Only then does `#` begin a directive. */
  isAtLineStart = false;

  constructor(
    private readonly rules: LexicalRules,
    public site: Site,
    public position: number,
    private readonly end: number,
    private readonly text = site.source.text,
  ) {}

  /** The next token, or nothing at the end or before a directive. */
  next(): PpToken | undefined {
    const { text, end } = this;
    let flags = 0;
    for (let start = this.position; start < end; flags = SPACED) {
      const code = text.charCodeAt(start);
      const kind = code < 128 ? CLASSES[code] : LETTER;
      if (kind === BLANK) start++;
      else if (kind === LETTER) return this.word(start, flags);
      else if (kind === LONE_PUNCTUATOR || (kind === STAR && text[start + 1] !== '=')) {
        this.position = start + 1;
        this.isAtLineStart = false;
        return makeToken('punctuator', text[start]!, this.site, start, flags);
      } else if (kind === NEWLINE) {
        this.isAtLineStart = true;
        start++;
      } else if (kind === SLASH && text[start + 1] === '*') start = endOfComment(text, start);
      else if (kind === SLASH && text[start + 1] === '/') start = endOfMatch(REST_OF_LINE, text, start);
      else if (kind === DIGIT) return this.number(start, flags);
      else if (kind === QUOTE) return this.literal(start, start, flags);
      else return this.punctuator(start, flags);
    }
    this.position = end;
    return undefined;
  }

  /** Whether the next token is `(`. */
  isBeforeParenthesis(): boolean {
    const { text, position } = this;
    const next = text[position] === '(' ? position : skipBlanks(text, position);
    return next < this.end && text[next] === '(';
  }

  rest(): PpToken[] {
    const tokens: PpToken[] = [];
    for (let token; (token = this.next());) tokens.push(token);
    return tokens;
  }

  private take(kind: Token['kind'], start: number, end: number, flags: number): PpToken {
    this.position = end;
    this.isAtLineStart = false;
    return makeToken(kind, this.text.slice(start, end), this.site, start, flags);
  }

  private word(start: number, flags: number): PpToken {
    const { text } = this;
    const end = endOfMatch(IDENTIFIER, text, start);
    const isPrefix = end - start <= 3 && (text[end] === '"' || text[end] === "'");
    if (isPrefix && LITERAL_PREFIX.test(text.slice(start, end))) return this.literal(start, end, flags);
    return this.take('identifier', start, end, flags);
  }

  private number(start: number, flags: number): PpToken {
    const pattern = this.rules.hasDigitSeparators ? SEPARATED_NUMBER : NUMBER;
    return this.take('number', start, endOfMatch(pattern, this.text, start), flags);
  }

  private literal(start: number, quote: number, flags: number): PpToken {
    const { text } = this;
    const isRaw = quote > start && text[quote - 1] === 'R';
    let end = endOfMatch(isRaw ? RAW_STRING : QUOTED, text, quote);
    if (end === quote && isRaw) return this.take('identifier', start, quote, flags);
    // As in GCC, a quote that is never closed takes the rest of its line.
    if (end === quote) return this.take('other', start, endOfMatch(REST_OF_LINE, text, quote), flags);
    if (this.rules.isCpp) end = endOfMatch(LITERAL_SUFFIX, text, end);
    return this.take(text[quote] === '"' ? 'string' : 'character', start, end, flags);
  }

  private punctuator(start: number, flags: number): PpToken | undefined {
    const { text } = this;
    const first = text[start];
    if (this.isAtLineStart && (first === '#' || (first === '%' && text[start + 1] === ':'))) {
      this.position = start;
      return undefined;
    }
    if (first === '.' && CLASSES[text.charCodeAt(start + 1)] === DIGIT) return this.number(start, flags);
    const end = endOfMatch(this.rules.isCpp ? CPP_PUNCTUATOR : PUNCTUATOR, text, start);
    if (end === start) {
      const isName = first === '\\' && endOfMatch(IDENTIFIER, text, start) > start;
      return isName ? this.word(start, flags) : this.take('other', start, start + 1, flags);
    }
    const token = this.take('punctuator', start, end, flags);
    const usual = end - start > 1 ? DIGRAPHS.get(token.text) : undefined;
    return usual ? makeToken('punctuator', usual, this.site, start, flags) : token;
  }
}

/** Part of a directive, without its comments. */
export function spellRange(source: Source, start: number, end: number): string {
  const site = { source, branch: undefined, macro: undefined };
  return spell(new Lexer({ isCpp: false, hasDigitSeparators: true }, site, start, end).rest());
}

function endOfComment(text: string, start: number): number {
  const close = text.indexOf('*/', start + 2);
  return close < 0 ? text.length : close + 2;
}
