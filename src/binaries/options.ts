export interface ReadOptions {
  /** The one slice to read. A file that lacks it is refused, with the list of those that it has. */
  arch?: string;
  /** Where a linker script's `-l` entries and bare names are looked for, after the script's own folder. */
  searchDirs?: string[];
  /** Fill `Member.absoluteRelocations`. */
  relocations?: boolean;
  /** With that, `Member.sections` are as if each global function had one of its own. */
  splitFunctions?: boolean;

  /** Leave out local symbols, and so all but the exports and references of a shared library. */
  skipLocals?: boolean;
  /** Leave out undefined symbols. */
  skipReferences?: boolean;
  /** Leave out inline and template copies. Implies `skipIndex`. */
  skipMergeable?: boolean;
  /** Leave out most of an ELF object's inline and template copies, unless this accepts the name at that offset. */
  needsCopy?: (stringTable: Uint8Array, offset: number) => boolean;
  /** Leave `Library.index` unset. */
  skipIndex?: boolean;

  /** Give one table as nm lists it, in place of what a linker sees. */
  nmTable?: 'static' | 'dynamic';
}

/** For a library of which only the names that it offers matter. */
export const EXPORTS_ONLY = { skipLocals: true, skipReferences: true, skipIndex: true };
