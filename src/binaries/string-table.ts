import { isAscii } from 'node:buffer';
import type { Bytes } from './bytes.js';

/** NUL-terminated names, found by offset. */
export class StringTable {
  readonly raw: Uint8Array;
  private readonly text: string | undefined;

  /** If most names will be asked for, decoding the table at once saves a call into Node for each. */
  constructor(
    private readonly bytes: Bytes,
    isReadInFull: boolean,
  ) {
    this.raw = bytes.raw();
    this.text = isReadInFull && isAscii(this.raw) ? bytes.latin1(0, bytes.length) : undefined;
  }

  startsWith(prefix: string, offset: number): boolean {
    return this.text?.startsWith(prefix, offset) ?? this.bytes.startsWith(prefix, offset);
  }

  at(offset: number): string {
    const end = this.text === undefined ? -1 : this.text.indexOf('\0', offset);
    if (end < 0) return this.bytes.cString(offset);
    this.bytes.countName(end - offset);
    return this.text!.slice(offset, end);
  }
}
