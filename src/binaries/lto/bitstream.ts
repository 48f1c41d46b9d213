/** LLVM's bitstream container: nested blocks of records, which abbreviations pack into few bits. */
import type { Bytes } from '../bytes.js';

const END_BLOCK = 0;
const ENTER_SUBBLOCK = 1;
const DEFINE_ABBREV = 2;
const UNABBREV_RECORD = 3;

const FIXED = 1;
const VBR = 2;
const ARRAY = 3;
const CHAR6 = 4;
const BLOB = 5;
const LITERAL = -1;

/** No caller looks further into a record, and an array may claim any length. */
const FIELDS_KEPT = 8;
const MOST_OPERANDS = 64;

interface Operand {
  encoding: number;
  /** A literal, or a width in bits. */
  value: number;
}

export interface BitRecord {
  code: number;
  fields: number[];
  blob?: Bytes;
}

/** Reads the records of one block, and steps over the blocks inside it. */
export class BlockReader {
  private bit = 0;
  private readonly abbreviations: Operand[][] = [];

  constructor(
    private readonly bytes: Bytes,
    private readonly idWidth: number,
  ) {}

  *records(): Generator<BitRecord> {
    for (let id = this.fixed(this.idWidth); id !== END_BLOCK; id = this.fixed(this.idWidth)) {
      if (id === ENTER_SUBBLOCK) this.skipBlock();
      else if (id === DEFINE_ABBREV) this.abbreviations.push(this.readAbbreviation());
      else yield id === UNABBREV_RECORD ? this.readPlain() : this.readAbbreviated(id);
    }
  }

  private skipBlock(): void {
    this.vbr(8);
    this.vbr(4);
    this.align();
    const words = this.fixed(32);
    this.bit += words * 32;
  }

  private readAbbreviation(): Operand[] {
    const count = this.vbr(5);
    if (count > MOST_OPERANDS) throw this.damaged('an abbreviation is longer than any record');
    return Array.from({ length: count }, () => {
      if (this.fixed(1)) return { encoding: LITERAL, value: this.vbr(8) };
      const encoding = this.fixed(3);
      return { encoding, value: encoding === FIXED || encoding === VBR ? this.vbr(5) : 0 };
    });
  }

  private readPlain(): BitRecord {
    const code = this.vbr(6);
    const fields: number[] = [];
    this.readArray({ encoding: VBR, value: 6 }, fields);
    return { code, fields };
  }

  private readAbbreviated(id: number): BitRecord {
    const operands = this.abbreviations[id - UNABBREV_RECORD - 1];
    if (!operands) throw this.damaged('a record has an abbreviation that is not defined');
    const fields: number[] = [];
    let blob: Bytes | undefined;
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index]!;
      if (operand.encoding === ARRAY) this.readArray(operands[++index], fields);
      else if (operand.encoding === BLOB) blob = this.readBlob();
      else fields.push(this.scalar(operand));
    }
    return { code: fields.shift() ?? 0, fields, blob };
  }

  private readArray(element: Operand | undefined, fields: number[]): void {
    for (let left = this.vbr(6); left > 0; left--) {
      const start = this.bit;
      const value = element ? this.scalar(element) : 0;
      if (this.bit === start) throw this.damaged('an array has elements of no width');
      if (fields.length < FIELDS_KEPT) fields.push(value);
    }
  }

  private readBlob(): Bytes {
    const length = this.vbr(6);
    this.align();
    const blob = this.bytes.slice(this.bit / 8, length);
    this.bit += length * 8;
    this.align();
    return blob;
  }

  private scalar({ encoding, value }: Operand): number {
    if (encoding === LITERAL) return value;
    if (encoding === FIXED || encoding === CHAR6) return this.fixed(encoding === FIXED ? value : 6);
    if (encoding === VBR) return value === 0 ? 0 : this.vbr(value);
    throw this.damaged('an abbreviation has an unknown encoding');
  }

  private fixed(width: number): number {
    let value = 0;
    for (let done = 0; done < width;) {
      const skipped = this.bit % 8;
      const taken = Math.min(8 - skipped, width - done);
      value += ((this.bytes.u8((this.bit - skipped) / 8) >> skipped) & ((1 << taken) - 1)) * 2 ** done;
      this.bit += taken;
      done += taken;
    }
    return value;
  }

  /** Chunks of `width` bits, whose top bit says that another follows. */
  private vbr(width: number): number {
    const more = 2 ** (width - 1);
    let value = 0;
    for (let scale = 1; ; scale *= more) {
      const chunk = this.fixed(width);
      value += (chunk % more) * scale;
      if (chunk < more) return value;
    }
  }

  private align(): void {
    this.bit = Math.ceil(this.bit / 32) * 32;
  }

  private damaged(problem: string): Error {
    return this.bytes.damaged(Math.floor(this.bit / 8), problem);
  }
}
