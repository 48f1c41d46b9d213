import type { InputError } from '../model/errors.js';
import { type Chunk, chunkOf } from './chunks.js';
import { MAX_NAME_BYTES } from './limits.js';

/** The file or member that bytes came from, which is named in errors. Positions count from the start of the file. */
export interface Origin {
  damagedAt(position: number, problem: string): InputError;
  refusal(problem: string): InputError;
  countName(length: number): void;
  checkSymbolCount(count: number): void;
}

/** One table of a binary. Every value that a reader takes from a file is bounds-checked here. */
export class Bytes {
  constructor(
    private readonly origin: Origin,
    private readonly chunk: Chunk,
    private readonly start: number,
    readonly length: number,
    /** For messages: "the symbol table". */
    private readonly what: string,
    readonly isLittleEndian: boolean,
  ) {}

  // These three are called most, and check their own bounds to spare a call.
  u8(at: number): number {
    if (!(at >= 0 && at + 1 <= this.length)) throw this.outside(at);
    return this.chunk.view.getUint8(this.start + at);
  }

  u16(at: number): number {
    if (!(at >= 0 && at + 2 <= this.length)) throw this.outside(at);
    return this.chunk.view.getUint16(this.start + at, this.isLittleEndian);
  }

  u32(at: number): number {
    if (!(at >= 0 && at + 4 <= this.length)) throw this.outside(at);
    return this.chunk.view.getUint32(this.start + at, this.isLittleEndian);
  }

  /** Inexact past 2^53, which no valid offset, size or count reaches. */
  u64(at: number): number {
    const { chunk, isLittleEndian } = this;
    const from = this.locate(at, 8);
    const high = chunk.view.getUint32(isLittleEndian ? from + 4 : from, isLittleEndian);
    const low = chunk.view.getUint32(isLittleEndian ? from : from + 4, isLittleEndian);
    return high === 0 ? low : high * 2 ** 32 + low;
  }

  /** An offset, size or count of 32 or 64 bits. */
  word(at: number, is64: boolean): number {
    return is64 ? this.u64(at) : this.u32(at);
  }

  /** Like `word`, but exact. */
  address(at: number, is64: boolean): number | bigint {
    const value = this.word(at, is64);
    if (value <= Number.MAX_SAFE_INTEGER) return value;
    return this.chunk.view.getBigUint64(this.start + at, this.isLittleEndian);
  }

  /** One character for each byte. */
  latin1(at: number, length: number): string {
    const from = this.locate(at, length);
    return this.chunk.buffer.toString('latin1', from, from + length);
  }

  /** A UTF-8 name of known length. */
  name(at: number, length: number): string {
    const from = this.locate(at, length);
    this.countName(length);
    return this.chunk.buffer.toString('utf8', from, from + length);
  }

  /** A name that ends with a NUL. */
  cString(at: number): string {
    return this.name(at, this.endOfString(at) - at);
  }

  /** A name in a field of fixed width, which it may fill. */
  paddedName(at: number, width: number): string {
    const nul = this.indexOf(0, at, width);
    return this.name(at, nul < 0 ? width : nul - at);
  }

  /** Compares with ASCII text, without decoding anything. */
  startsWith(text: string, at = 0): boolean {
    if (at + text.length > this.length) return false;
    const from = this.locate(at, text.length);
    for (let index = 0; index < text.length; index++)
      if (this.chunk.buffer[from + index] !== text.charCodeAt(index)) return false;
    return true;
  }

  /** Where the NUL is that ends the string at `at`. */
  endOfString(at: number): number {
    const nul = this.chunk.buffer.indexOf(0, this.locate(at, 1)) - this.start;
    if (nul < 0 || nul >= this.length) throw this.damaged(at, `a name in ${this.what} has no end`);
    return nul;
  }

  /** Where a byte first occurs among the `length` from `at`, or -1. */
  indexOf(byte: number, at: number, length: number): number {
    const { buffer } = this.chunk;
    const from = this.locate(at, length);
    for (let index = 0; index < length; index++) if (buffer[from + index] === byte) return at + index;
    return -1;
  }

  slice(at: number, length: number, what = this.what): Bytes {
    return new Bytes(this.origin, this.chunk, this.locate(at, length), length, what, this.isLittleEndian);
  }

  inByteOrder(endian: 'little' | 'big'): Bytes {
    return new Bytes(this.origin, this.chunk, this.start, this.length, this.what, endian === 'little');
  }

  /** The same bytes in memory of their own, which outlives `Region.recycle`. */
  copy(): Bytes {
    const chunk = chunkOf(this.chunk.position + this.start, new Uint8Array(this.raw()));
    return new Bytes(this.origin, chunk, 0, this.length, this.what, this.isLittleEndian);
  }

  /** For a loop over whole entries, which cannot leave the table, and where a call for each field would show. */
  view(): DataView {
    const { buffer, byteOffset } = this.chunk.view;
    return new DataView(buffer, byteOffset + this.start, this.length);
  }

  /** The bytes themselves, for Node's own decoders. */
  raw(): Buffer {
    return this.chunk.buffer.subarray(this.start, this.start + this.length);
  }

  /** Holds a name that was put together from these bytes to the limits on names. */
  countName(length: number): void {
    if (length > MAX_NAME_BYTES)
      throw this.origin.refusal(`a name is longer than the limit of ${MAX_NAME_BYTES} bytes`);
    this.origin.countName(length);
  }

  checkSymbolCount(count: number): void {
    this.origin.checkSymbolCount(count);
  }

  damaged(at: number, problem: string): InputError {
    return this.origin.damagedAt(this.chunk.position + this.start + Math.max(0, Math.min(at, this.length)), problem);
  }

  private locate(at: number, length: number): number {
    if (at >= 0 && length >= 0 && at + length <= this.length) return this.start + at;
    throw this.outside(at);
  }

  private outside(at: number): InputError {
    return this.damaged(at, `an entry reaches outside ${this.what}`);
  }
}
