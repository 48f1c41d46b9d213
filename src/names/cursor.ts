import { Budget, Undecodable } from './limits.js';

/** What a code stands for in a grammar's table. */
export type Codes<Meaning> = Readonly<Record<string, Meaning>>;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** A position in a mangled name. Reading past the end fails, so every loop that consumes something terminates. */
export class Cursor extends Budget {
  position = 0;

  constructor(readonly text: string) {
    super();
  }

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Empty past the end. */
  peek(ahead = 0): string {
    return this.text.charAt(this.position + ahead);
  }

  sees(code: string): boolean {
    return code.length === 1 ? this.text[this.position] === code : this.text.startsWith(code, this.position);
  }

  seesOneOf(characters: string, ahead = 0): boolean {
    const character = this.peek(ahead);
    return character !== '' && characters.includes(character);
  }

  seesDigit(): boolean {
    return isDigit(this.text.charCodeAt(this.position));
  }

  accept(code: string): boolean {
    const { text, position } = this;
    if (code.length === 1 ? text[position] !== code : !text.startsWith(code, position)) return false;
    this.position = position + code.length;
    return true;
  }

  /** Consumes the next `length` characters if they are a key of the table. */
  acceptCode<Meaning>(codes: Codes<Meaning>, length = 1): Meaning | undefined {
    const code = this.text.slice(this.position, this.position + length);
    if (code.length < length || !Object.hasOwn(codes, code)) return undefined;
    this.position += length;
    return codes[code];
  }

  /** Consumes what a sticky pattern matches here, which may be nothing. */
  acceptPattern(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    return pattern.test(this.text) ? this.take(pattern.lastIndex - this.position) : '';
  }

  digits(): string {
    const { text, position: start } = this;
    let end = start;
    while (isDigit(text.charCodeAt(end))) end++;
    return text.slice(start, (this.position = end));
  }

  expect(code: string): void {
    if (!this.accept(code)) this.fail();
  }

  take(length = 1): string {
    if (this.position + length > this.text.length) this.fail();
    return this.text.slice(this.position, (this.position += length));
  }

  /** The items before a terminator, which is consumed too. */
  until<Item>(terminator: string, parseItem: (cursor: this) => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(terminator)) items.push(parseItem(this));
    return items;
  }

  fail(): never {
    throw new Undecodable(`malformed at offset ${this.position}`);
  }
}
