import type { Region } from '../region.js';

export const ET_REL = 1;
export const ET_EXEC = 2;
export const ET_DYN = 3;

export const EM_386 = 3;
export const EM_MIPS = 8;
export const EM_PPC = 20;
export const EM_PPC64 = 21;
export const EM_S390 = 22;
export const EM_ARM = 40;
export const EM_X86_64 = 62;
export const EM_AARCH64 = 183;
export const EM_RISCV = 243;

export interface ElfHeader {
  is64: boolean;
  osAbi: number;
  type: number;
  machine: number;
  phoff: number;
  phnum: number;
  shoff: number;
  shnum: number;
  shstrndx: number;
}

/** Also sets the region's byte order. */
export function readHeader(region: Region): ElfHeader {
  const ident = region.read(0, 16, 'the ELF header');
  const width = ident.u8(4);
  const order = ident.u8(5);
  if (width !== 1 && width !== 2) throw ident.damaged(4, 'the ELF class is neither 32 nor 64 bits');
  if (order !== 1 && order !== 2) throw ident.damaged(5, 'the byte order is neither little nor big');
  region.endian = order === 1 ? 'little' : 'big';

  const is64 = width === 2;
  const header = region.read(0, is64 ? 64 : 52, 'the ELF header');
  const counts = is64 ? 56 : 44;
  return {
    is64,
    osAbi: header.u8(7),
    type: header.u16(16),
    machine: header.u16(18),
    phoff: header.word(is64 ? 32 : 28, is64),
    shoff: header.word(is64 ? 40 : 32, is64),
    phnum: header.u16(counts),
    shnum: header.u16(counts + 4),
    shstrndx: header.u16(counts + 6),
  };
}
