import { addTo } from '../../model/collections.js';
import type { LinkSymbol } from '../../model/library.js';
import type { Bytes } from '../bytes.js';

const VERSYM_HIDDEN = 0x8000;
const VER_NDX_GLOBAL = 1;
/** The loader goes on without such a version. */
const VER_FLG_WEAK = 2;

export interface VersionTables {
  versym?: Bytes;
  verdef?: Bytes;
  verneed?: Bytes;
}

/** The versions of the dynamic symbols. */
export class Versions {
  private readonly defined = new Map<number, string>();
  private readonly needed = new Map<number, string>();
  /** By the soname of the library that must define them. */
  readonly neededOf = new Map<string, string[]>();

  constructor(
    private readonly tables: VersionTables,
    names: Bytes,
  ) {
    const { verdef, verneed } = tables;
    if (verdef?.length) {
      for (const at of chain(verdef, 0, 16)) {
        this.defined.set(verdef.u16(at + 4), names.cString(verdef.u32(at + verdef.u32(at + 12))));
      }
    }
    if (verneed?.length) {
      for (const file of chain(verneed, 0, 12)) {
        for (const at of chain(verneed, file + verneed.u32(file + 8), 12)) {
          const number = verneed.u16(at + 6) & ~VERSYM_HIDDEN;
          if (this.needed.has(number)) throw verneed.damaged(at, `version ${number} is listed twice`);
          const version = names.cString(verneed.u32(at + 8));
          this.needed.set(number, version);
          if (!(verneed.u16(at + 4) & VER_FLG_WEAK))
            addTo(this.neededOf, names.cString(verneed.u32(file + 4)), version);
        }
      }
    }
  }

  get definedNames(): string[] {
    return [...this.defined.values()];
  }

  apply(symbol: LinkSymbol, index: number): void {
    const { versym } = this.tables;
    if (!versym) return;
    const entry = versym.u16(index * 2);
    const number = entry & ~VERSYM_HIDDEN;
    if (number <= VER_NDX_GLOBAL) return;

    const own = this.defined.get(number);
    const name = own ?? this.needed.get(number);
    if (name === undefined)
      throw versym.damaged(index * 2, `${symbol.name} has version ${number}, which is not listed`);
    symbol.version = { name, isDefault: own !== undefined && symbol.state !== 'undefined' && entry === number };
    if (own === symbol.name && symbol.letter === 'A') symbol.isBookkeeping = true;
  }
}

/** The offsets of records that each give the distance to the next. */
function* chain(table: Bytes, first: number, nextField: number): Generator<number> {
  for (let at = first, step = -1; step !== 0; at += step) {
    yield at;
    step = table.u32(at + nextField);
  }
}

/** Outside the dynamic table, `.symver` leaves the version in the name, as `name@V` or `name@@V`. */
export function splitVersion(symbol: LinkSymbol): void {
  const { name } = symbol;
  const at = name.indexOf('@');
  if (at <= 0) return;
  const isDefault = name[at + 1] === '@';
  symbol.name = name.slice(0, at);
  symbol.version = { name: name.slice(at + (isDefault ? 2 : 1)), isDefault };
}
