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

/** st_info of a global symbol with no type. */
const PLAIN_GLOBAL = STB_GLOBAL << 4;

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

/** .symtab or .dynsym. */
export class SymbolTable {
  readonly count: number;
  private readonly is64: boolean;
  private readonly entrySize: number;
  /** Where st_info, st_other and st_shndx begin. */
  private readonly infoOffset: number;
  private largeSectionNumbers: Bytes | undefined;

  constructor(
    private readonly file: ElfFile,
    private readonly entries: Bytes,
    private readonly names: StringTable,
  ) {
    this.is64 = file.header.is64;
    this.entrySize = symbolEntrySize(file.header);
    this.infoOffset = this.is64 ? 4 : 12;
    this.count = entries.length / this.entrySize;
  }

  static inSection(file: ElfFile, index: number, options: ReadOptions): SymbolTable {
    const { region, header, sections } = file;
    const entrySize = symbolEntrySize(header);
    const entries = region.readSymbols(sections.offset(index), Math.floor(sections.size(index) / entrySize), entrySize);
    const names = sections.content(sections.link(index), 'the string table');
    return new SymbolTable(file, entries, new StringTable(names, !options.skipMergeable));
  }

  /** The symbols that `options` asks for, in order. `finish` adds to each what other tables say of it. */
  list(options: ReadOptions, finish?: (symbol: LinkSymbol, index: number) => void): LinkSymbol[] {
    const symbols: LinkSymbol[] = [];
    const skipsAny = options.skipLocals || options.skipReferences || options.skipMergeable || options.nmTable;
    let isLocalized = false;
    for (let index = 1; index < this.count; index++) {
      const info = this.entries.u8(index * this.entrySize + this.infoOffset);
      const type = info & 0xf;
      if (type === STT_SECTION || (skipsAny && this.canSkipUnread(index, info >> 4, options))) continue;
      if (type === STT_FILE) {
        // GNU ld lists the symbols that it made local after a file symbol with no name.
        isLocalized = this.file.header.type !== ET_REL && this.nameAt(index) === '';
        continue;
      }
      const name = this.nameAt(index);
      const isLocal = info >> 4 === STB_LOCAL;
      // Of the assembler's own labels, nm shows ".L" ones and hides mapping symbols.
      if (isLocal && ((!options.nmTable && name.startsWith('.L')) || this.isMappingSymbol(name))) continue;
      const symbol =
        info === PLAIN_GLOBAL && this.isPlainReference(index) ? plainReference(name) : this.symbolAt(index, name);
      if (isLocal && isLocalized) symbol.isLocalized = true;
      finish?.(symbol, index);
      if (!((skipsAny || isLocal) && isSkipped(symbol, options))) symbols.push(symbol);
    }
    return symbols;
  }

  symbolAt(index: number, name = this.nameAt(index)): LinkSymbol {
    const { entries, is64 } = this;
    const at = index * this.entrySize;
    const info = entries.u8(at + this.infoOffset);
    const binding = info >> 4;
    const type = info & 0xf;
    const shndx = entries.u16(at + this.infoOffset + 2);
    const section = shndx === SHN_UNDEF ? 0 : this.sectionOf(index);
    const flags = section === 0 ? 0 : this.file.sections.flags(section);

    const symbol = newSymbol(name, stateOf(shndx), this.letterOf(binding, type, shndx, section, flags));
    if (binding !== STB_GLOBAL) symbol.binding = bindingOf(binding);
    symbol.kind = kindOf(type, flags);
    symbol.visibility = VISIBILITIES[entries.u8(at + this.infoOffset + 1) & 3]!;
    markEmulatedTls(symbol);
    if (shndx === SHN_UNDEF) return symbol;

    symbol.size = entries.word(at + (is64 ? 16 : 8), is64);
    symbol.value = shndx === SHN_COMMON ? symbol.size : this.addressOf(at, type, section);
    symbol.isMergeable = this.isMergeable(symbol, section, flags);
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

  /** Whether st_other and st_shndx are both zero, as in most entries of an object. */
  private isPlainReference(index: number): boolean {
    const at = index * this.entrySize + this.infoOffset;
    return this.entries.u16(at + 2) === SHN_UNDEF && this.entries.u8(at + 1) === 0;
  }

  private nameAt(index: number): string {
    return this.names.at(this.entries.u32(index * this.entrySize));
  }

  /** Settles most of what `isSkipped` would, without the cost of a name and a record. */
  private canSkipUnread(index: number, binding: number, options: ReadOptions): boolean {
    if (binding === STB_LOCAL) return !!options.skipLocals;
    if (!options.skipReferences && !options.skipMergeable) return false;
    if (this.entries.u16(index * this.entrySize + this.infoOffset + 2) === SHN_UNDEF) return !!options.skipReferences;
    if (!options.skipMergeable || binding === STB_GLOBAL) return false;
    const section = this.sectionOf(index);
    return section !== 0 && (this.file.sections.flags(section) & SHF_GROUP) !== 0;
  }

  private isMergeable({ name, state, binding }: LinkSymbol, section: number, flags: number): boolean {
    if (state !== 'defined' || binding === 'local') return false;
    if (this.file.header.type !== ET_REL) return binding !== 'global' && isCppName(name);
    return (flags & SHF_GROUP) !== 0 && (binding !== 'global' || !this.file.sections.isInPlainGroup(section));
  }

  private addressOf(at: number, type: number, section: number): number | bigint {
    const { header, sections } = this.file;
    const value = this.entries.address(at + (this.is64 ? 8 : 4), this.is64);
    if (typeof value === 'bigint') return value;
    // The lowest bit of a function's address selects Thumb or microMIPS.
    const mode = type === STT_FUNC && (header.machine === EM_ARM || header.machine === EM_MIPS) ? value % 2 : 0;
    return value - mode + (header.type === ET_REL && section !== 0 ? sections.address(section) : 0);
  }

  /** These mark where code and data alternate. */
  private isMappingSymbol(name: string): boolean {
    const { machine } = this.file.header;
    if (machine === EM_ARM) return name === '' || /^\$[adt]/.test(name);
    if (machine === EM_AARCH64) return /^\$[dx]/.test(name);
    return machine === EM_RISCV && name === '';
  }

  private letterOf(binding: number, type: number, shndx: number, section: number, flags: number): string {
    if (shndx === SHN_UNDEF) return binding !== STB_WEAK ? 'U' : type === STT_OBJECT ? 'v' : 'w';
    if (type === STT_GNU_IFUNC) return 'i';
    if (binding === STB_WEAK) return type === STT_OBJECT ? 'V' : 'W';
    if (shndx === SHN_COMMON || type === STT_COMMON) return 'C';
    if (binding === STB_GNU_UNIQUE && shndx !== SHN_ABS) return 'u';
    const letter = shndx === SHN_ABS ? 'A' : this.sectionLetter(type, section, flags);
    return binding === STB_LOCAL && !this.isDebugLetter(letter, section) ? (LOCAL_LETTERS[letter] ?? letter) : letter;
  }

  private sectionLetter(type: number, section: number, flags: number): string {
    const { sections } = this.file;
    if (sections.count === 0) return type === STT_FUNC ? 'T' : 'D';
    if (section === 0) return '?';
    if (flags & SHF_EXECINSTR) return 'T';
    if (sections.type(section) === SHT_NOBITS) return 'B';
    if (flags & SHF_ALLOC) return flags & SHF_WRITE ? 'D' : 'R';
    return flags & SHF_WRITE ? '?' : 'N';
  }

  private isDebugLetter(letter: string, section: number): boolean {
    return letter === 'N' && this.file.sections.nameStartsWith(section, '.debug');
  }
}

function plainReference(name: string): LinkSymbol {
  const symbol = newSymbol(name, 'undefined', 'U');
  markEmulatedTls(symbol);
  return symbol;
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
