import type { LinkSymbol } from '../../model/library.js';
import type { Bytes } from '../bytes.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { StringTable } from '../string-table.js';
import { isCppName, isSkipped, markEmulatedTls, newSymbol } from '../symbol.js';
import { type ElfHeader, EM_AARCH64, EM_ARM, EM_MIPS, EM_RISCV, ET_REL } from './header.js';
import {
  type Sections,
  SHF_ALLOC,
  SHF_EXECINSTR,
  SHF_GROUP,
  SHF_WRITE,
  SHN_XINDEX,
  SHT_NOBITS,
  SHT_SYMTAB_SHNDX,
} from './sections.js';

const STB_LOCAL = 0;
const STB_GLOBAL = 1;
const STB_WEAK = 2;
const STB_GNU_UNIQUE = 10;

const STT_OBJECT = 1;
const STT_FUNC = 2;
const STT_SECTION = 3;
const STT_FILE = 4;
const STT_COMMON = 5;
const STT_TLS = 6;
const STT_GNU_IFUNC = 10;

/** st_info, st_other and st_shndx of an untyped global reference, read as one little-endian word. */
const PLAIN_REFERENCE = STB_GLOBAL << 4;

const SHN_UNDEF = 0;
const SHN_LORESERVE = 0xff00;
const SHN_ABS = 0xfff1;
const SHN_COMMON = 0xfff2;
/** x86-64's large and MIPS's small commons. */
const PROCESSOR_COMMONS = [0xff02, 0xff03];

const LOCAL_LETTERS: Record<string, string> = { A: 'a', B: 'b', D: 'd', N: 'n', R: 'r', T: 't' };
const VISIBILITIES = ['default', 'hidden', 'hidden', 'protected'] as const;

export interface ElfFile {
  region: Region;
  header: ElfHeader;
  sections: Sections;
}

export function symbolEntrySize({ is64 }: ElfHeader): number {
  return is64 ? 24 : 16;
}

/** What all the symbols with one st_shndx have in common. */
interface Home {
  shndx: number;
  section: number;
  flags: number;
  /** What their values count from. */
  base: number;
  /** Unknown in a file with no section headers. */
  letter: string | undefined;
  state: LinkSymbol['state'];
}

/** .symtab or .dynsym. */
export class SymbolTable {
  readonly count: number;
  private readonly is64: boolean;
  private readonly entrySize: number;
  /** Where st_info, st_other and st_shndx begin. */
  private readonly infoOffset: number;
  private readonly view: DataView;
  private readonly isLittleEndian: boolean;
  private readonly hasMappingSymbols: boolean;
  /** That of the last symbol, which is mostly the next one's too. */
  private home: Home | undefined = undefined;
  private largeSectionNumbers: Bytes | undefined;

  constructor(
    private readonly file: ElfFile,
    private readonly entries: Bytes,
    private readonly names: StringTable,
  ) {
    this.is64 = file.header.is64;
    this.entrySize = symbolEntrySize(file.header);
    this.infoOffset = this.is64 ? 4 : 12;
    this.count = Math.floor(entries.length / this.entrySize);
    this.view = entries.view();
    this.isLittleEndian = file.region.endian === 'little';
    this.hasMappingSymbols = [EM_ARM, EM_AARCH64, EM_RISCV].includes(file.header.machine);
  }

  static inSection(file: ElfFile, index: number, options: ReadOptions): SymbolTable {
    const { region, header, sections } = file;
    const entrySize = symbolEntrySize(header);
    const entries = region.readSymbols(sections.offset(index), Math.floor(sections.size(index) / entrySize), entrySize);
    const names = sections.content(sections.link(index), 'the string table');
    return new SymbolTable(file, entries, new StringTable(names, !skipsCopies(options)));
  }

  /** The symbols that `options` asks for, in order. `finish` adds to each what other tables say of it. */
  list(options: ReadOptions, finish?: (symbol: LinkSymbol, index: number) => void): LinkSymbol[] {
    const { view, names, entrySize, infoOffset, count, isLittleEndian } = this;
    const symbols: LinkSymbol[] = [];
    const skipsAny = options.skipLocals || options.skipReferences || skipsCopies(options) || options.nmTable;
    let isLocalized = false;
    for (let index = 1; index < count; index++) {
      const at = index * entrySize;
      const info = view.getUint8(at + infoOffset);
      const type = info & 0xf;
      if (type === STT_SECTION || (skipsAny && this.canSkipUnread(index, info >> 4, options))) continue;
      const nameOffset = view.getUint32(at, isLittleEndian);
      const isLocal = info >> 4 === STB_LOCAL;
      if (type === STT_FILE) {
        // GNU ld lists the symbols that it made local after a file symbol with no name.
        isLocalized = this.file.header.type !== ET_REL && names.at(nameOffset) === '';
        continue;
      }
      // Of the assembler's own labels, nm shows ".L" ones and hides mapping symbols.
      if (isLocal && !options.nmTable && names.startsWith('.L', nameOffset)) continue;
      const name = names.at(nameOffset);
      if (isLocal && this.hasMappingSymbols && this.isMappingSymbol(name)) continue;
      const isPlainReference = view.getUint32(at + infoOffset, true) === PLAIN_REFERENCE;
      const symbol = isPlainReference ? newSymbol(name, 'undefined', 'U') : this.symbolAt(index, name);
      if (isPlainReference && name[1] === '_') markEmulatedTls(symbol);
      if (isLocal && isLocalized) symbol.isLocalized = true;
      finish?.(symbol, index);
      if (!((skipsAny || (isLocal && symbol.isBookkeeping)) && isSkipped(symbol, options))) symbols.push(symbol);
    }
    return symbols;
  }

  /** `index` may come from a relocation, so the first read checks it. */
  symbolAt(index: number, name = this.names.at(this.entries.u32(index * this.entrySize))): LinkSymbol {
    const { view, is64, isLittleEndian } = this;
    const at = index * this.entrySize;
    const info = view.getUint8(at + this.infoOffset);
    const binding = info >> 4;
    const type = info & 0xf;
    const shndx = view.getUint16(at + this.infoOffset + 2, isLittleEndian);
    const home = shndx === this.home?.shndx ? this.home : this.homeOf(index, shndx);

    const symbol = newSymbol(name, home.state, this.letterOf(binding, type, home));
    if (binding !== STB_GLOBAL) symbol.binding = bindingOf(binding);
    symbol.kind = kindOf(type, home.flags);
    symbol.visibility = VISIBILITIES[view.getUint8(at + this.infoOffset + 1) & 3]!;
    if (name[1] === '_') markEmulatedTls(symbol);
    if (shndx === SHN_UNDEF) return symbol;

    symbol.size = is64 ? this.entries.u64(at + 16) : this.entries.u32(at + 8);
    symbol.value = shndx === SHN_COMMON ? symbol.size : this.addressOf(at, type, home);
    if (binding !== STB_LOCAL) symbol.isMergeable = this.isMergeable(symbol, home);
    if (type === STT_GNU_IFUNC) symbol.isIndirect = true;
    return symbol;
  }

  /** The section that defines a symbol, or 0 if none does or the file has no section headers. */
  sectionOf(index: number): number {
    const { sections } = this.file;
    const shndx = this.entries.u16(index * this.entrySize + this.infoOffset + 2);
    if (shndx < SHN_LORESERVE) return sections.count === 0 ? 0 : shndx;
    if (shndx !== SHN_XINDEX) return 0;
    this.largeSectionNumbers ??= sections.content(sections.find(SHT_SYMTAB_SHNDX) ?? 0, 'the table of section numbers');
    return this.largeSectionNumbers.u32(index * 4);
  }

  private homeOf(index: number, shndx: number): Home {
    const { header, sections } = this.file;
    const section = shndx === SHN_UNDEF ? 0 : this.sectionOf(index);
    const flags = section === 0 ? 0 : sections.flags(section);
    const base = header.type === ET_REL && section !== 0 ? sections.address(section) : 0;
    const letter = shndx === SHN_ABS ? 'A' : this.sectionLetter(section, flags);
    const home = { shndx, section, flags, base, letter, state: stateOf(shndx) };
    // That number stands for any of the sections that do not fit the field.
    if (shndx !== SHN_XINDEX) this.home = home;
    return home;
  }

  /** Settles most of what `isSkipped` would, without the cost of a name and a record. */
  private canSkipUnread(index: number, binding: number, options: ReadOptions): boolean {
    if (binding === STB_LOCAL) return !!options.skipLocals;
    if (!options.skipReferences && !skipsCopies(options)) return false;
    if (this.entries.u16(index * this.entrySize + this.infoOffset + 2) === SHN_UNDEF) return !!options.skipReferences;
    if (!skipsCopies(options) || binding === STB_GLOBAL) return false;
    if (options.needsCopy?.(this.names.raw, this.entries.u32(index * this.entrySize))) return false;
    const section = this.sectionOf(index);
    return section !== 0 && (this.file.sections.flags(section) & SHF_GROUP) !== 0;
  }

  private isMergeable({ name, binding }: LinkSymbol, { state, section, flags }: Home): boolean {
    if (state !== 'defined') return false;
    if (this.file.header.type !== ET_REL) return binding !== 'global' && isCppName(name);
    return (flags & SHF_GROUP) !== 0 && (binding !== 'global' || !this.file.sections.isInPlainGroup(section));
  }

  private addressOf(at: number, type: number, { base }: Home): number | bigint {
    const { header } = this.file;
    const value = this.entries.address(at + (this.is64 ? 8 : 4), this.is64);
    if (typeof value === 'bigint') return value;
    // The lowest bit of a function's address selects Thumb or microMIPS.
    const mode = type === STT_FUNC && (header.machine === EM_ARM || header.machine === EM_MIPS) ? value % 2 : 0;
    return value - mode + base;
  }

  /** These mark where code and data alternate. */
  private isMappingSymbol(name: string): boolean {
    const { machine } = this.file.header;
    if (machine === EM_ARM) return name === '' || /^\$[adt]/.test(name);
    return machine === EM_AARCH64 ? /^\$[dx]/.test(name) : name === '';
  }

  private letterOf(binding: number, type: number, home: Home): string {
    const { shndx, section } = home;
    if (shndx === SHN_UNDEF) return binding !== STB_WEAK ? 'U' : type === STT_OBJECT ? 'v' : 'w';
    if (type === STT_GNU_IFUNC) return 'i';
    if (binding === STB_WEAK) return type === STT_OBJECT ? 'V' : 'W';
    if (shndx === SHN_COMMON || type === STT_COMMON) return 'C';
    if (binding === STB_GNU_UNIQUE && shndx !== SHN_ABS) return 'u';
    const letter = home.letter ?? (type === STT_FUNC ? 'T' : 'D');
    if (binding !== STB_LOCAL || (letter === 'N' && this.file.sections.nameStartsWith(section, '.debug')))
      return letter;
    return LOCAL_LETTERS[letter] ?? letter;
  }

  private sectionLetter(section: number, flags: number): string | undefined {
    const { sections } = this.file;
    if (sections.count === 0) return undefined;
    if (section === 0) return '?';
    if (flags & SHF_EXECINSTR) return 'T';
    if (sections.type(section) === SHT_NOBITS) return 'B';
    if (flags & SHF_ALLOC) return flags & SHF_WRITE ? 'D' : 'R';
    return flags & SHF_WRITE ? '?' : 'N';
  }
}

function skipsCopies({ skipMergeable, needsCopy }: ReadOptions): boolean {
  return !!skipMergeable || needsCopy !== undefined;
}

function stateOf(shndx: number): LinkSymbol['state'] {
  if (shndx < SHN_LORESERVE) return shndx === SHN_UNDEF ? 'undefined' : 'defined';
  return shndx === SHN_COMMON || PROCESSOR_COMMONS.includes(shndx) ? 'common' : 'defined';
}

function bindingOf(binding: number): LinkSymbol['binding'] {
  if (binding === STB_LOCAL) return 'local';
  return binding === STB_WEAK ? 'weak' : binding === STB_GNU_UNIQUE ? 'unique' : 'global';
}

function kindOf(type: number, sectionFlags: number): LinkSymbol['kind'] {
  if (type === STT_FUNC || type === STT_GNU_IFUNC) return 'function';
  if (type === STT_TLS) return 'tls';
  // An array among the code may be a table, or a function written as bytes.
  return (type === STT_OBJECT || type === STT_COMMON) && !(sectionFlags & SHF_EXECINSTR) ? 'data' : 'unknown';
}
