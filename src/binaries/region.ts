import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { FileExtent } from '../model/library.js';
import { withCommas } from '../model/phrases.js';
import { Bytes, type Origin } from './bytes.js';
import { type Chunk, ChunkReader } from './chunks.js';
import { MAX_NAME_BYTES, MAX_NAME_EXPANSION, MAX_SYMBOLS, MAX_TABLE_MEGABYTES } from './limits.js';

/** Up to this size, copying a whole member is quicker than a system call for each of its tables. */
const SMALL_REGION = 32 << 10;
/** Small members come in runs, so one read fetches the next ones too. */
const READ_AHEAD_OF_SMALL = 96 << 10;
const READ_AHEAD = 4 << 10;

/** Calls `read` with the whole of a file, and closes it. */
export function withRegion<Result>(
  files: FileSystem,
  path: string,
  read: (region: Region) => Result,
  { label = path, isProbe = false } = {},
): Result {
  const source = files.open(path, { isProbe });
  const file = new ChunkReader(source, path);
  try {
    return read(new Region(file, label, 0, source.size));
  } finally {
    file.close();
  }
}

/** A file, or a slice or member of one, whose tables are read by position. */
export class Region implements Origin {
  /** The byte order of the tables that are read from now on. */
  endian: 'little' | 'big' = 'little';
  private nameBytesLeft: number;

  constructor(
    private readonly file: ChunkReader,
    /** As linkers write it: "libk.a(open.o)". */
    readonly label: string,
    private readonly position: number,
    readonly size: number,
  ) {
    this.nameBytesLeft = size * MAX_NAME_EXPANSION + MAX_NAME_BYTES;
  }

  get extent(): FileExtent {
    return { path: this.file.path, label: this.label, offset: this.position, size: this.size };
  }

  read(offset: number, length: number, what: string): Bytes {
    this.requireInside(offset, length, what);
    if (length > MAX_TABLE_MEGABYTES * 2 ** 20) {
      throw this.refusal(`${what} is larger than the limit of ${MAX_TABLE_MEGABYTES} MB`);
    }
    const position = this.position + offset;
    const chunk = this.file.cached(position, length) ?? this.fetch(position, length);
    return new Bytes(this, chunk, position - chunk.position, length, what, this.endian === 'little');
  }

  /** Like `read`, but stops at the end of the region. */
  readUpTo(offset: number, length: number, what: string): Bytes {
    return this.read(offset, Math.max(0, Math.min(length, this.size - offset)), what);
  }

  /** A table with an entry for each symbol. */
  readSymbols(offset: number, count: number, entrySize: number, what = 'the symbol table'): Bytes {
    this.requireInside(offset, count * entrySize, what);
    this.checkSymbolCount(count);
    return this.read(offset, count * entrySize, what);
  }

  part(offset: number, size: number, label: string): Region {
    const part = new Region(this.file, label, this.position + offset, size);
    if (offset + size <= this.size) return part;
    throw part.damaged(0, `it should hold ${withCommas(size)} bytes, but the file is cut off`);
  }

  /** Ends the life of all the Bytes that have been read from this file. */
  recycle(): void {
    this.file.recycle();
  }

  checkSymbolCount(count: number): void {
    if (count > MAX_SYMBOLS) throw this.refusal(`has more symbols than the limit of ${withCommas(MAX_SYMBOLS)}`);
  }

  countName(length: number): void {
    this.nameBytesLeft -= length;
    if (this.nameBytesLeft >= 0) return;
    throw this.refusal(`its names add up to more than the limit of ${MAX_NAME_EXPANSION} times its size`);
  }

  damaged(offset: number, problem: string): InputError {
    return this.damagedAt(this.position + offset, problem);
  }

  damagedAt(position: number, problem: string): InputError {
    return this.refusal(`damaged at offset 0x${position.toString(16)}: ${problem}`);
  }

  refusal(problem: string): InputError {
    return new InputError(`${this.label}: ${problem}`);
  }

  private requireInside(offset: number, length: number, what: string): void {
    if (offset >= 0 && length >= 0 && offset + length <= this.size) return;
    throw this.damaged(Math.max(0, Math.min(offset, this.size)), `${what} is cut off`);
  }

  private fetch(position: number, length: number): Chunk {
    const chunk =
      this.size <= SMALL_REGION
        ? this.file.read(this.position, this.size + READ_AHEAD_OF_SMALL)
        : this.file.read(position, length + READ_AHEAD);
    if (chunk.position + chunk.buffer.length < position + length)
      throw this.refusal('the file shrank while it was read');
    return chunk;
  }
}
