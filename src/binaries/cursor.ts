import type { Bytes } from './bytes.js';

const LONGEST_LEB = 10;

/** Reads values of varying length, one after another. */
export class Cursor {
  constructor(
    readonly bytes: Bytes,
    public at = 0,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  u8(): number {
    return this.bytes.u8(this.at++);
  }

  /** An unsigned LEB128 number, inexact past 2^53. */
  uleb(): number {
    let value = 0;
    for (let index = 0, scale = 1; index < LONGEST_LEB; index++, scale *= 128) {
      const byte = this.u8();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw this.bytes.damaged(this.at, 'a number has no end');
  }

  cString(): string {
    const start = this.at;
    this.at = this.bytes.endOfString(start) + 1;
    return this.bytes.name(start, this.at - 1 - start);
  }

  /** A length, and that many bytes. */
  sized(): Bytes {
    const length = this.uleb();
    const bytes = this.bytes.slice(this.at, length);
    this.at += length;
    return bytes;
  }

  sizedName(): string {
    const bytes = this.sized();
    return bytes.name(0, bytes.length);
  }

  /** A count, and that many items. Each item must take up a byte or more, so that a false count runs off the end. */
  vector<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    const count = this.uleb();
    this.bytes.checkSymbolCount(count);
    while (items.length < count) items.push(readItem());
    return items;
  }
}
