import { groupBy, lazy } from '../../model/collections.js';
import { versionedName } from '../../model/library.js';
import { EM_PPC64, ET_REL, readHeader } from '../elf/header.js';
import { relocationSections } from '../elf/relocations.js';
import { Sections, SHF_ALLOC, SHT_NOBITS, SHT_SYMTAB } from '../elf/sections.js';
import { type ElfFile, SymbolTable } from '../elf/symbols.js';
import type { Region } from '../region.js';
import {
  addressesOf,
  type Container,
  hexOf,
  type StoredSection,
  UNKNOWN_RELOCATIONS,
  withGnuCompression,
} from './container.js';
import { DATA_RELOCATIONS, forEachDataRelocation } from './elf-relocations.js';

const SHF_COMPRESSED = 0x800;
const COMPRESSIONS: Record<number, StoredSection['compression']> = { 1: 'zlib', 2: 'zstd' };

export function openElf(region: Region): Container {
  const header = readHeader(region);
  const sections = new Sections(region, header);
  const file = { region, header, sections };
  const byName = groupBy(
    sections.where((index) => sections.type(index) !== SHT_NOBITS),
    (index) => sections.name(index),
  );
  const object = header.type === ET_REL ? unlinked(file) : undefined;
  // An object for GCC's LTO may have nothing but the types that it hands on to the link.
  const prefix = !byName.has('.debug_info') && byName.has('.gnu.debuglto_.debug_info') ? '.gnu.debuglto_' : '';
  const open = (index: number): StoredSection => ({
    ...storedSection(file, index),
    forEachRelocation: object?.relocationsOf(index),
  });
  // In the first ABI of 64-bit PowerPC, a function's symbol is a descriptor, and not its code.
  const hasDescriptors = header.machine === EM_PPC64 && byName.has('.opd');
  return {
    region,
    sections: (name) => [
      ...(byName.get(`${prefix}.${name}`) ?? []).map(open),
      ...(byName.get(`.z${name}`) ?? []).map(open).map(withGnuCompression),
    ],
    addressOf(symbol) {
      if (hasDescriptors && symbol.kind === 'function') return undefined;
      return object ? object.addresses().get(versionedName(symbol)) : Number(symbol.value);
    },
    id() {
      const [index] = byName.get('.note.gnu.build-id') ?? [];
      const note = index === undefined ? undefined : sections.content(index, 'the build ID');
      // The note's owner is "GNU".
      return note && hexOf(note.slice(16, note.u32(4)));
    },
  };
}

function storedSection({ header: { is64 }, sections }: ElfFile, index: number): StoredSection {
  const what = `the section ${sections.name(index)}`;
  if (!(sections.flags(index) & SHF_COMPRESSED))
    return { index, size: sections.size(index), content: () => sections.content(index, what) };
  const stored = sections.content(index, what);
  const compression = COMPRESSIONS[stored.u32(0)];
  if (!compression) throw stored.damaged(0, `${what} is compressed in an unknown way`);
  const start = is64 ? 24 : 12;
  const size = stored.word(is64 ? 8 : 4, is64);
  return { index, size, compression, content: () => stored.slice(start, stored.length - start) };
}

/** What a link would do to an object's debug information. */
function unlinked(file: ElfFile): {
  relocationsOf(section: number): StoredSection['forEachRelocation'];
  addresses(): Map<string, number>;
} {
  const { region, sections } = file;
  const symbols = lazy(() => SymbolTable.inSection(file, sections.find(SHT_SYMTAB) ?? 0, {}));
  const tables = groupBy(relocationSections(file), (table) => sections.info(table));
  const isLoaded = (index: number): boolean => (sections.flags(index) & SHF_ALLOC) !== 0;
  const starts = addressesOf(Array.from({ length: sections.count }, (_, index) => sections.size(index)));
  const startOf = (index: number): number => (index !== 0 && isLoaded(index) ? starts[index]! : 0);
  const types = DATA_RELOCATIONS[file.header.machine];
  return {
    relocationsOf: (section) => (visit) => {
      for (const table of tables.get(section) ?? []) {
        if (!types) throw region.refusal(UNKNOWN_RELOCATIONS);
        forEachDataRelocation(file, table, symbols(), types, (relocation) => {
          relocation.value += startOf(relocation.section);
          visit(relocation);
        });
      }
    },
    addresses: lazy(() => {
      const addresses = new Map<string, number>();
      symbols().list({ skipLocals: true, skipReferences: true }, ({ name, value }, index) => {
        const start = startOf(symbols().sectionOf(index));
        if (start !== 0) addresses.set(name, start + Number(value));
      });
      return addresses;
    }),
  };
}
