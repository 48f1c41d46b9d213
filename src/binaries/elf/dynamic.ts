import { addTo } from '../../model/collections.js';
import type { Bytes } from '../bytes.js';
import { MAX_SYMBOLS } from '../limits.js';
import { EM_S390 } from './header.js';
import { SHT_DYNAMIC, SHT_DYNSYM, SHT_GNU_VERDEF, SHT_GNU_VERNEED, SHT_GNU_VERSYM } from './sections.js';
import { PT_DYNAMIC, readLoaded, type Segment } from './segments.js';
import { type ElfFile, symbolEntrySize } from './symbols.js';
import type { VersionTables } from './versions.js';

export const DT_NEEDED = 1;
const DT_HASH = 4;
const DT_STRTAB = 5;
const DT_SYMTAB = 6;
const DT_STRSZ = 10;
export const DT_SONAME = 14;
export const DT_RPATH = 15;
export const DT_INIT_ARRAYSZ = 27;
export const DT_RUNPATH = 29;
const DT_GNU_HASH = 0x6ffffef5;
const DT_VERSYM = 0x6ffffff0;
export const DT_FLAGS_1 = 0x6ffffffb;
const DT_VERDEF = 0x6ffffffc;
const DT_VERNEED = 0x6ffffffe;
export const DT_AUXILIARY = 0x7ffffffd;
export const DT_FILTER = 0x7fffffff;

/** No tag gives the size of a version table. This holds the most versions that 15 bits can number. */
const LARGEST_VERSION_TABLE = 2 << 20;

type Tags = Map<number, number[]>;

/** What the dynamic linker reads. */
export interface DynamicTables extends VersionTables {
  tags: Tags;
  symbols: Bytes;
  names: Bytes;
}

export function readDynamicTables(file: ElfFile, segments: Segment[]): DynamicTables | undefined {
  return file.sections.count > 0 ? findBySections(file) : findBySegments(file, segments);
}

function findBySections(file: ElfFile): DynamicTables | undefined {
  const { region, header, sections } = file;
  const dynsym = sections.find(SHT_DYNSYM);
  if (dynsym === undefined) return undefined;
  const table = (type: number, what: string): Bytes | undefined => {
    const index = sections.find(type);
    return index === undefined ? undefined : sections.content(index, what);
  };
  const entrySize = symbolEntrySize(header);
  return {
    symbols: region.readSymbols(sections.offset(dynsym), Math.floor(sections.size(dynsym) / entrySize), entrySize),
    names: sections.content(sections.link(dynsym), 'the dynamic string table'),
    versym: table(SHT_GNU_VERSYM, 'the table of symbol versions'),
    verdef: table(SHT_GNU_VERDEF, 'the version definitions'),
    verneed: table(SHT_GNU_VERNEED, 'the version requirements'),
    tags: readTags(table(SHT_DYNAMIC, 'the dynamic section'), header.is64),
  };
}

/** The way of the dynamic linker, which needs no section headers. */
function findBySegments(file: ElfFile, segments: Segment[]): DynamicTables | undefined {
  const { region, header } = file;
  const dynamic = segments.find(({ type }) => type === PT_DYNAMIC);
  if (!dynamic) return undefined;
  const tags = readTags(region.read(dynamic.offset, dynamic.fileSize, 'the dynamic segment'), header.is64);
  const table = (tag: number, length: number, what: string): Bytes | undefined => {
    const address = tags.get(tag)?.[0];
    return address === undefined ? undefined : readLoaded(file, segments, address, length, what);
  };

  const count = countByHash(file, table(DT_HASH, 16, 'the hash table')) ?? countByGnuHash(file, segments, tags);
  region.checkSymbolCount(count);
  const symbolsSize = count * symbolEntrySize(header);
  const symbols = table(DT_SYMTAB, symbolsSize, 'the symbol table')?.slice(0, symbolsSize);
  const names = table(DT_STRTAB, tags.get(DT_STRSZ)?.[0] ?? 0, 'the dynamic string table');
  if (!symbols || !names) throw region.damaged(dynamic.offset, 'the dynamic segment names no symbol table');
  return {
    symbols,
    names,
    versym: table(DT_VERSYM, count * 2, 'the table of symbol versions'),
    verdef: table(DT_VERDEF, LARGEST_VERSION_TABLE, 'the version definitions'),
    verneed: table(DT_VERNEED, LARGEST_VERSION_TABLE, 'the version requirements'),
    tags,
  };
}

function readTags(table: Bytes | undefined, is64: boolean): Tags {
  const tags: Tags = new Map();
  const width = is64 ? 8 : 4;
  for (let at = 0; table && at + 2 * width <= table.length; at += 2 * width) {
    const tag = table.word(at, is64);
    if (tag === 0) break;
    addTo(tags, tag, table.word(at + width, is64));
  }
  return tags;
}

/** There is one chain entry for each symbol. Entries have 32 bits, except on s390x. */
function countByHash({ header }: ElfFile, table: Bytes | undefined): number | undefined {
  return header.is64 && header.machine === EM_S390 ? table?.u64(8) : table?.u32(4);
}

/** The last symbol ends the chain of the highest bucket. */
function countByGnuHash(file: ElfFile, segments: Segment[], tags: Tags): number {
  const address = tags.get(DT_GNU_HASH)?.[0];
  if (address === undefined)
    throw file.region.refusal('has neither section headers nor a hash table to find symbols by');
  const read = (offset: number, length: number): Bytes =>
    readLoaded(file, segments, address + offset, length, 'the GNU hash table');

  const head = read(0, 16);
  const [bucketCount, firstHashed] = [head.u32(0), head.u32(4)];
  const bucketsOffset = 16 + head.u32(8) * (file.header.is64 ? 8 : 4);
  const buckets = read(bucketsOffset, bucketCount * 4);
  let last = 0;
  for (let bucket = 0; bucket < bucketCount; bucket++) last = Math.max(last, buckets.u32(bucket * 4));
  if (last < firstHashed) return firstHashed;

  const chain = read(bucketsOffset + (bucketCount + last - firstHashed) * 4, MAX_SYMBOLS * 4);
  for (let at = 0; (chain.u32(at) & 1) === 0; at += 4) last++;
  return last + 1;
}
