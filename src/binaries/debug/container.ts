/** What a file of any format offers to a reader of debug information. */
import type { LinkSymbol } from '../../model/library.js';
import type { Bytes } from '../bytes.js';
import type { Region } from '../region.js';

export interface Container {
  region: Region;
  /** The sections of one name, which is ELF's without the dot: `debug_info`. An object may have one for each group. */
  sections(name: string): StoredSection[];
  /** The address by which the file's DWARF knows a symbol, where that can be told. */
  addressOf(symbol: LinkSymbol): number | undefined;
  /** The build ID or UUID, in hexadecimal. A binary and its debug file have the same. */
  id(): string | undefined;
  /** Whether it names a PDB file, where Microsoft's tools keep debug information. */
  namesPdb?(): boolean;
}

export interface StoredSection {
  /** How the file's relocations refer to it. */
  index: number;
  /** Once it is decompressed. */
  size: number;
  compression?: 'zlib' | 'zstd';
  /** Without the header of any compression. */
  content(): Bytes;
  /** Objects only. */
  forEachRelocation?(visit: (relocation: Relocation) => void): void;
}

/** A field that the linker would fill in. */
export interface Relocation {
  offset: number;
  width: 4 | 8;
  /** Whether `value` is added to what the field holds, or replaces that. */
  isAdded: boolean;
  value: number;
  /** The section that `value` counts from. */
  section: number;
}

export const UNKNOWN_RELOCATIONS =
  'the relocations of its machine are not known; those of a linked library need not be';

export function holdsDwarf(container: Container): boolean {
  return container.sections('debug_info').some(({ size }) => size > 0);
}

/** Every section of an object starts at 0. Laying them end to end gives each symbol an address of its own. */
export function addressesOf(sizes: readonly number[]): number[] {
  // Linkers mark dropped code with the lowest addresses.
  let next = 0x1000;
  return sizes.map((size) => (next += size + 1) - size - 1);
}

/** GNU's older compression, in sections called .zdebug_*: "ZLIB", and the size in big-endian order. */
export function withGnuCompression(section: StoredSection): StoredSection {
  const stored = section.content();
  if (!stored.startsWith('ZLIB')) return section;
  const size = stored.inByteOrder('big').u64(4);
  return { ...section, size, compression: 'zlib', content: () => stored.slice(12, stored.length - 12) };
}

export function hexOf(bytes: Bytes): string {
  return bytes.raw().toString('hex');
}
