import type { Bytes } from '../bytes.js';
import type { Region } from '../region.js';
import { StringTable } from '../string-table.js';
import { type CoffHeader, symbolEntrySize } from './header.js';

const SCN_CNT_CODE = 0x20;
const SCN_CNT_INITIALIZED_DATA = 0x40;
const SCN_CNT_UNINITIALIZED_DATA = 0x80;
const SCN_LNK_INFO = 0x200;
export const SCN_LNK_COMDAT = 0x1000;
const SCN_MEM_EXECUTE = 0x20000000;
const SCN_MEM_WRITE = 0x80000000;

const ENTRY_SIZE = 40;

export interface Section {
  name: string;
  virtualSize: number;
  address: number;
  size: number;
  offset: number;
  characteristics: number;
}

export interface CoffFile {
  region: Region;
  header: CoffHeader;
  sections: Section[];
  names: StringTable;
}

export function openCoff(region: Region, header: CoffHeader): CoffFile {
  const table = region.readSymbols(header.sectionsOffset, header.sectionCount, ENTRY_SIZE, 'the section table');
  const names = new StringTable(readNames(region, header), true);
  const sections: Section[] = [];
  for (let at = 0; at < table.length; at += ENTRY_SIZE) {
    const name = table.paddedName(at, 8);
    const longName = header.symbolsOffset === 0 ? undefined : longNameOffset(name);
    sections.push({
      name: longName === undefined ? name : names.at(longName),
      virtualSize: table.u32(at + 8),
      address: table.u32(at + 12),
      size: table.u32(at + 16),
      offset: table.u32(at + 20),
      characteristics: table.u32(at + 36),
    });
  }
  return { region, header, sections, names };
}

/** The string table follows the symbols, and starts with its own size. Some tools leave an empty one out. */
function readNames(region: Region, header: CoffHeader): Bytes {
  const what = 'the string table';
  const offset = header.symbolsOffset + header.symbolCount * symbolEntrySize(header);
  if (header.symbolsOffset === 0 || offset === region.size) return region.read(0, 0, what);
  return region.read(offset, region.read(offset, 4, what).u32(0), what);
}

/** "/123" in decimal or, past seven digits, "//" and six of base 64. */
function longNameOffset(name: string): number | undefined {
  if (/^\/\d+$/.test(name)) return Number(name.slice(1));
  return /^\/\/[A-Za-z0-9+/]{6}$/.test(name) ? Buffer.from(`AA${name.slice(2)}`, 'base64').readUIntBE(0, 6) : undefined;
}

export function contentOf({ region }: CoffFile, section: Section): Bytes {
  return region.read(section.offset, section.size, `the section ${section.name}`);
}

export function isCode({ characteristics }: Section): boolean {
  return (characteristics & (SCN_CNT_CODE | SCN_MEM_EXECUTE)) !== 0;
}

/** What nm shows for a global symbol in the section. */
export function letterOf({ name, characteristics }: Section): string {
  if (name.startsWith('.idata')) return 'I';
  if (characteristics & SCN_CNT_CODE) return 'T';
  if (characteristics & SCN_CNT_INITIALIZED_DATA) return characteristics & SCN_MEM_WRITE ? 'D' : 'R';
  if (characteristics & SCN_CNT_UNINITIALIZED_DATA) return 'B';
  return characteristics & SCN_LNK_INFO ? 'I' : '?';
}
