import type { ByteSource } from '../model/file-system.js';

const SCRATCH_SIZE = 8 << 20;
/** Small enough for the processor's cache, which gains more than a longer read-ahead would. */
const RECYCLE_AFTER = 512 << 10;

/** A stretch of a file that is in memory. */
export interface Chunk {
  position: number;
  buffer: Buffer;
  view: DataView;
}

export function chunkOf(position: number, { buffer, byteOffset, length }: Uint8Array): Chunk {
  return { position, buffer: Buffer.from(buffer, byteOffset, length), view: new DataView(buffer, byteOffset, length) };
}

/** Kept from one archive to the next. Fresh memory for each table would cost more than reading it does. */
let spareScratch: Buffer | undefined;

/** Reads stretches of one open file, and remembers the last. */
export class ChunkReader {
  private last: Chunk | undefined;
  private scratch: Buffer | undefined;
  private scratchUsed = 0;

  constructor(
    private readonly source: ByteSource,
    readonly path: string,
  ) {}

  cached(position: number, length: number): Chunk | undefined {
    const { last } = this;
    return last && position >= last.position && position + length <= last.position + last.buffer.length
      ? last
      : undefined;
  }

  read(position: number, length: number): Chunk {
    const fits = this.scratch && this.scratchUsed + length <= SCRATCH_SIZE;
    const bytes = this.source.read(position, length, fits ? this.scratch?.subarray(this.scratchUsed) : undefined);
    if (fits) this.scratchUsed += bytes.length;
    return (this.last = chunkOf(position, bytes));
  }

  /** Declares that no chunk read so far is still in use, so that later ones may take its memory. */
  recycle(): void {
    if (!this.scratch) [this.scratch, spareScratch] = [spareScratch ?? Buffer.allocUnsafeSlow(SCRATCH_SIZE), undefined];
    if (this.scratchUsed < RECYCLE_AFTER) return;
    this.scratchUsed = 0;
    this.last = undefined;
  }

  close(): void {
    spareScratch = this.scratch ?? spareScratch;
    this.source.close();
  }
}
