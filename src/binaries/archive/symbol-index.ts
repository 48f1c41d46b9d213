import { addTo } from '../../model/collections.js';
import type { Bytes } from '../bytes.js';
import type { Region } from '../region.js';
import { StringTable } from '../string-table.js';
import type { Entry } from './entries.js';

/** The names that an index lists for each member, by the offset of the member's header. */
export type SymbolIndex = Map<number, string[]>;

/** Reads the index among an archive's special entries, if there is one. */
export function readSymbolIndex(specials: Entry[]): SymbolIndex | undefined {
  const [first, second] = specials.filter(({ name }) => /^(\/$|\/SYM64\/|__\.SYMDEF)/.test(name));
  if (!first?.content) return undefined;
  // Microsoft's libraries repeat the index in a layout of their own, and that is the one that linkers use.
  if (second?.name === '/' && second.content) return readMicrosoft(second.content);
  return (first.name.startsWith('/') ? readSystemV : readBsd)(first.content, first.name.includes('64'));
}

function contentOf(region: Region): Bytes {
  return region.read(0, region.size, 'the archive index');
}

/** A count, that many offsets, and that many names; big-endian on every system. */
function readSystemV(region: Region, is64: boolean): SymbolIndex {
  if (region.size === 0) return new Map();
  const table = contentOf(region).inByteOrder('big');
  const width = is64 ? 8 : 4;
  const count = table.word(0, is64);
  return pairWithNames(region, table, width * (count + 1), count, (index) => table.word(width * (index + 1), is64));
}

/** The members' offsets, then for each symbol the number of its member, then the names. */
function readMicrosoft(region: Region): SymbolIndex {
  const table = contentOf(region);
  const countAt = 4 + table.u32(0) * 4;
  const count = table.u32(countAt);
  const numbers = countAt + 4;
  return pairWithNames(region, table, numbers + count * 2, count, (index) =>
    table.u32(table.u16(numbers + index * 2) * 4),
  );
}

function pairWithNames(
  region: Region,
  table: Bytes,
  namesAt: number,
  count: number,
  offsetOf: (index: number) => number,
): SymbolIndex {
  const text = table.slice(namesAt, table.length - namesAt).raw();
  region.checkSymbolCount(count);
  const names = text.toString().split('\0', count);
  if (names.length < count) throw table.damaged(table.length, 'the archive index lacks some of its names');
  const listed: SymbolIndex = new Map();
  for (let index = 0; index < count; index++) addTo(listed, offsetOf(index), names[index]!);
  return listed;
}

/** The size of the pairs, pairs of a name's and a member's offset, the size of the names, and the names. */
function readBsd(region: Region, is64: boolean): SymbolIndex {
  // Nothing states the byte order, but only one gives a size that fits.
  const little = contentOf(region);
  const table = little.word(0, is64) <= little.length ? little : little.inByteOrder('big');
  const width = is64 ? 8 : 4;
  const pairs = table.slice(width, table.word(0, is64));
  region.checkSymbolCount(pairs.length / (2 * width));
  const namesAt = 2 * width + pairs.length;
  const names = new StringTable(table.slice(namesAt, table.length - namesAt), true);
  const listed: SymbolIndex = new Map();
  for (let at = 0; at < pairs.length; at += 2 * width) {
    addTo(listed, pairs.word(at + width, is64), names.at(pairs.word(at, is64)));
  }
  return listed;
}
