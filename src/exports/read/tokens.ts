import { InputError } from '../../model/errors.js';
import type { Location } from '../../model/finding.js';
import { LineIndex } from '../../io/lines.js';

/** Far more than the 65,535 exports that a DLL can have. */
const MAX_LIST_TOKENS = 1_000_000;

/** A generated list can be one line long, and each of its findings would repeat that line. */
const MAX_SHOWN_LINE = 2000;

export interface Token {
  /** Without its quotes. */
  text: string;
  isQuoted: boolean;
  location: Location;
}

/** The words and signs of an export list. */
export class Tokens {
  private readonly lines: LineIndex;
  private offset = 0;
  private count = 0;
  private ahead: Token | undefined;

  /** The sticky `pattern` matches one token, or in its first group something to pass over. */
  constructor(
    path: string,
    private readonly text: string,
    private readonly pattern: RegExp,
  ) {
    this.lines = new LineIndex(path, text);
    this.ahead = this.scan();
  }

  get isAtEnd(): boolean {
    return this.ahead === undefined;
  }

  /** Whether the next token is this keyword or sign, or one that matches. A quoted word is neither. */
  sees(expected: string | RegExp): boolean {
    if (!this.ahead || this.ahead.isQuoted) return false;
    return typeof expected === 'string' ? this.ahead.text === expected : expected.test(this.ahead.text);
  }

  isOnLineOf({ location }: Token): boolean {
    return this.ahead?.location.line === location.line;
  }

  next(): Token {
    const token = this.ahead ?? this.refuse('the file ends too early');
    this.ahead = this.scan();
    return token;
  }

  accept(expected: string | RegExp): boolean {
    return this.sees(expected) && this.next() !== undefined;
  }

  expect(sign: string): void {
    if (!this.accept(sign)) this.refuse(`a ${sign} should come here`);
  }

  /** A word, quoted or not. */
  name(): Token {
    return this.sees(/^(?:[{};:,]|==?)$/) ? this.refuse('a name should come here') : this.next();
  }

  refuse(problem: string, { file, line, column } = this.ahead?.location ?? this.lines.locate(this.offset, 0)): never {
    throw new InputError(`${file}:${line}:${column}: ${problem}`);
  }

  private scan(): Token | undefined {
    while (this.offset < this.text.length) {
      const start = (this.pattern.lastIndex = this.offset);
      const found = this.pattern.exec(this.text);
      if (!found) this.refuse('this quote or comment never ends', this.lines.locate(start, 0));
      const [text, blank] = found;
      this.offset += text.length;
      if (blank !== undefined) continue;
      const location = this.lines.locate(start, text.length);
      location.sourceLine = location.sourceLine?.slice(0, MAX_SHOWN_LINE);
      if (++this.count > MAX_LIST_TOKENS)
        this.refuse(`more than the limit of ${MAX_LIST_TOKENS} words and signs`, location);
      const isQuoted = text.startsWith('"');
      return { text: isQuoted ? text.slice(1, -1) : text, isQuoted, location };
    }
    return undefined;
  }
}
