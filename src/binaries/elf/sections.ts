import type { Bytes } from '../bytes.js';
import type { Region } from '../region.js';
import type { ElfHeader } from './header.js';

export const SHT_PROGBITS = 1;
export const SHT_SYMTAB = 2;
export const SHT_RELA = 4;
export const SHT_DYNAMIC = 6;
export const SHT_NOTE = 7;
export const SHT_NOBITS = 8;
export const SHT_REL = 9;
export const SHT_DYNSYM = 11;
export const SHT_INIT_ARRAY = 14;
export const SHT_FINI_ARRAY = 15;
export const SHT_PREINIT_ARRAY = 16;
const SHT_GROUP = 17;
export const SHT_SYMTAB_SHNDX = 18;
export const SHT_CREL = 0x40000014;
export const SHT_LLVM_DEPENDENT_LIBRARIES = 0x6fff4c04;
export const SHT_GNU_VERDEF = 0x6ffffffd;
export const SHT_GNU_VERNEED = 0x6ffffffe;
export const SHT_GNU_VERSYM = 0x6fffffff;

export const SHF_WRITE = 0x1;
export const SHF_ALLOC = 0x2;
export const SHF_EXECINSTR = 0x4;
export const SHF_GROUP = 0x200;
export const SHF_GNU_RETAIN = 0x200000;
export const SHF_EXCLUDE = 0x80000000;

export const SHN_XINDEX = 0xffff;
const GRP_COMDAT = 1;

/** The section header table. C++ objects have thousands of sections, so fields are read in place, when asked for. */
export class Sections {
  readonly count: number;
  private readonly table: Bytes;
  private readonly is64: boolean;
  private readonly entrySize: number;
  private names: Bytes | undefined;
  private plainGroupMembers: Set<number> | undefined;

  constructor(
    private readonly region: Region,
    private readonly header: ElfHeader,
  ) {
    const { is64, shoff, shnum } = header;
    const what = 'the section header table';
    this.is64 = is64;
    this.entrySize = is64 ? 64 : 40;
    // With 0xff00 sections or more, e_shnum is 0 and section 0's sh_size holds the count.
    this.count = shoff === 0 ? 0 : shnum || region.read(shoff, this.entrySize, what).word(is64 ? 32 : 20, is64);
    this.table = region.read(shoff, this.count * this.entrySize, what);
  }

  type(index: number): number {
    return this.table.u32(index * this.entrySize + 4);
  }

  flags(index: number): number {
    return this.table.word(index * this.entrySize + 8, this.is64);
  }

  address(index: number): number {
    return this.table.word(index * this.entrySize + (this.is64 ? 16 : 12), this.is64);
  }

  offset(index: number): number {
    return this.table.word(index * this.entrySize + (this.is64 ? 24 : 16), this.is64);
  }

  size(index: number): number {
    return this.table.word(index * this.entrySize + (this.is64 ? 32 : 20), this.is64);
  }

  link(index: number): number {
    return this.table.u32(index * this.entrySize + (this.is64 ? 40 : 24));
  }

  info(index: number): number {
    return this.table.u32(index * this.entrySize + (this.is64 ? 44 : 28));
  }

  name(index: number): string {
    return this.nameTable()?.cString(this.table.u32(index * this.entrySize)) ?? '';
  }

  nameStartsWith(index: number, prefix: string): boolean {
    return this.nameTable()?.startsWith(prefix, this.table.u32(index * this.entrySize)) ?? false;
  }

  content(index: number, what: string): Bytes {
    return this.region.read(this.offset(index), this.size(index), what);
  }

  /** The first section of a type. */
  find(type: number): number | undefined {
    for (let index = 1; index < this.count; index++) if (this.type(index) === type) return index;
    return undefined;
  }

  where(test: (index: number) => boolean): number[] {
    const found: number[] = [];
    for (let index = 1; index < this.count; index++) if (test(index)) found.push(index);
    return found;
  }

  /** Whether the section's group only ties sections together, as sanitizers ask, and is never merged with another. */
  isInPlainGroup(index: number): boolean {
    this.plainGroupMembers ??= this.readPlainGroups();
    return this.plainGroupMembers.has(index);
  }

  private nameTable(): Bytes | undefined {
    const { shstrndx } = this.header;
    if (shstrndx === 0) return undefined;
    return (this.names ??= this.content(
      shstrndx === SHN_XINDEX ? this.link(0) : shstrndx,
      'the table of section names',
    ));
  }

  private readPlainGroups(): Set<number> {
    const members = new Set<number>();
    for (const group of this.where((index) => this.type(index) === SHT_GROUP)) {
      const words = this.content(group, 'a section group');
      if (words.u32(0) & GRP_COMDAT) continue;
      for (let at = 4; at < words.length; at += 4) members.add(words.u32(at));
    }
    return members;
  }
}
