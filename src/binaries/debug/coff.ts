import { lazy } from '../../model/collections.js';
import { readHeader } from '../coff/header.js';
import { type CoffFile, openCoff, type Section } from '../coff/sections.js';
import { SymbolTable } from '../coff/symbols.js';
import { Image } from '../pe/image.js';
import type { Region } from '../region.js';
import {
  addressesOf,
  type Container,
  type StoredSection,
  UNKNOWN_RELOCATIONS,
  withGnuCompression,
} from './container.js';

const DEBUG_DIRECTORY = 6;
const DEBUG_ENTRY_SIZE = 28;
const DEBUG_TYPE_CODEVIEW = 2;
const PATHLESS_RECORD_SIZE = 25;
const RELOCATION_SIZE = 10;
/** With more relocations than the section header can count, the first of them holds the count. */
const SCN_LNK_NRELOC_OVFL = 0x01000000;

/** By machine: the relocation types for an offset into a section, and for an address of the machine's width. */
const RELOCATIONS: Record<number, { offset: number; address: number; width: 4 | 8 }> = {
  0x14c: { offset: 0xb, address: 0x6, width: 4 },
  0x1c4: { offset: 0xf, address: 0x1, width: 4 },
  0x8664: { offset: 0xb, address: 0x1, width: 8 },
  0xaa64: { offset: 0x8, address: 0xe, width: 8 },
};

export function openImage(region: Region): Container {
  const image = new Image(region);
  const { file } = image;
  return {
    region,
    // A section is padded in the file, to more than its size in memory.
    sections: (name) => sectionsNamed(file, name, ({ size, virtualSize }) => Math.min(size, virtualSize || size)),
    addressOf: ({ value }) => Number(value),
    id: () => undefined,
    namesPdb: () => namesPdb(image),
  };
}

/** A CodeView record is "RSDS", an ID, an age and the path. With no path, it only holds MinGW's build ID. */
function namesPdb(image: Image): boolean {
  const directory = image.directory(DEBUG_DIRECTORY);
  const entries = directory && image.read(directory.address, directory.size, 'the debug directory');
  for (let at = 0; entries && at + DEBUG_ENTRY_SIZE <= entries.length; at += DEBUG_ENTRY_SIZE)
    if (entries.u32(at + 12) === DEBUG_TYPE_CODEVIEW && entries.u32(at + 16) > PATHLESS_RECORD_SIZE) return true;
  return false;
}

export function openCoffObject(region: Region): Container {
  const file = openCoff(region, readHeader(region));
  const starts = addressesOf(file.sections.map(({ size }) => size));
  const symbols = lazy(() => new SymbolTable(file));
  const addresses = lazy(() => {
    const laidOut = file.sections.map((section, index) => ({ ...section, address: starts[index]! }));
    const placed = new SymbolTable({ ...file, sections: laidOut }).list(false);
    const globals = placed.filter(({ state, binding }) => state === 'defined' && binding === 'global');
    return new Map(globals.map(({ name, value }) => [name, Number(value)]));
  });
  const relocated = (stored: StoredSection): StoredSection => ({
    ...stored,
    forEachRelocation(visit) {
      const types = RELOCATIONS[file.header.machine];
      if (!types) throw region.refusal(UNKNOWN_RELOCATIONS);
      forEachRelocation(file, stored.index, (offset, symbol, type) => {
        const { value, sectionNumber } = symbols().placeOf(symbol);
        const section = sectionNumber - 1;
        if (type === types.offset) visit({ offset, width: 4, isAdded: true, value, section });
        else if (type === types.address && section >= 0)
          visit({ offset, width: types.width, isAdded: true, value: value + (starts[section] ?? 0), section });
      });
    },
  });
  return {
    region,
    sections: (name) => sectionsNamed(file, name, ({ size }) => size).map(relocated),
    addressOf: ({ name }) => addresses().get(name),
    id: () => undefined,
  };
}

function sectionsNamed(file: CoffFile, wanted: string, sizeOf: (section: Section) => number): StoredSection[] {
  return file.sections.flatMap((section, index) => {
    const { name, offset } = section;
    if (name !== `.${wanted}` && name !== `.z${wanted}`) return [];
    const size = sizeOf(section);
    const stored = { index, size, content: () => file.region.read(offset, size, `the section ${name}`) };
    return name === `.${wanted}` ? stored : withGnuCompression(stored);
  });
}

function forEachRelocation(
  { region, header }: CoffFile,
  index: number,
  visit: (offset: number, symbol: number, type: number) => void,
): void {
  const what = 'a relocation table';
  const entry = region.read(header.sectionsOffset + index * 40, 40, 'the section table');
  const isCountInTable = (entry.u32(36) & SCN_LNK_NRELOC_OVFL) !== 0;
  const count = isCountInTable ? region.read(entry.u32(24), 4, what).u32(0) : entry.u16(32);
  const table = region.read(entry.u32(24), count * RELOCATION_SIZE, what);
  for (let at = isCountInTable ? RELOCATION_SIZE : 0; at < table.length; at += RELOCATION_SIZE)
    visit(table.u32(at), table.u32(at + 4), table.u16(at + 8));
}
