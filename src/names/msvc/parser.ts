import { Cursor } from '../cursor.js';
import type { Part, TypeNode } from './tree.js';

/** A back-reference is one digit. */
const TABLE_SIZE = 10;

export class BackReferences {
  readonly names: Part[] = [];
  readonly parameters: TypeNode[] = [];
  private readonly spellings = new Set<string>();

  /** A name has one entry, however often it is spelled out. */
  addName(spelling: string, part: Part): Part {
    if (this.names.length < TABLE_SIZE && !this.spellings.has(spelling)) {
      this.spellings.add(spelling);
      this.names.push(part);
    }
    return part;
  }

  addParameter(type: TypeNode): void {
    if (this.parameters.length < TABLE_SIZE) this.parameters.push(type);
  }
}

/** A cursor, with the tables that later parts of a name refer back to. */
export class Parser extends Cursor {
  earlier = new BackReferences();

  /** A digit counts from 1; anything else is in hexadecimal with the letters A to P, and ends with @. */
  number(): string {
    const sign = this.accept('?') ? '-' : '';
    if (this.seesDigit()) return sign + (Number(this.take()) + 1);
    const letters = this.acceptPattern(/[A-P]{0,32}@/y) || this.fail();
    let value = 0n;
    for (const letter of letters.slice(0, -1)) value = value * 16n + BigInt(letter.charCodeAt(0) - 65);
    return sign + value;
  }

  /** An offset, which is written as unsigned even where it is negative. */
  offset(): string {
    return String(BigInt.asIntN(32, BigInt(this.number())));
  }

  /** The text before the next @, which is consumed too. */
  word(): string {
    return (this.acceptPattern(/[^@]+@/y) || this.fail()).slice(0, -1);
  }
}
