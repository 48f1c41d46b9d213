import type { ElfFile, SymbolTable } from '../elf/symbols.js';
import { forEachRelocation } from '../elf/relocations.js';
import type { Relocation } from './container.js';

/** The relocation types that put an address or an offset into a field. Some machines also work out lengths so. */
interface DataRelocations {
  set32: number[];
  set64?: number[];
  add32?: number;
  subtract32?: number;
}

const SPARC: DataRelocations = { set32: [3, 23], set64: [32, 54] };

/** By e_machine. */
export const DATA_RELOCATIONS: Record<number, DataRelocations> = {
  2: SPARC,
  3: { set32: [1] }, // i386
  4: { set32: [1] }, // m68k
  8: { set32: [2], set64: [18] }, // MIPS
  15: { set32: [1, 41] }, // PA-RISC
  18: SPARC,
  20: { set32: [1, 24] }, // PowerPC
  21: { set32: [1, 24], set64: [38, 43] }, // PowerPC 64
  22: { set32: [4], set64: [22] }, // s390
  40: { set32: [2] }, // ARM
  43: SPARC,
  62: { set32: [10, 11], set64: [1] }, // x86-64
  83: { set32: [1] }, // AVR
  94: { set32: [], add32: 1 }, // Xtensa
  105: { set32: [1] }, // MSP430
  164: { set32: [6] }, // Hexagon
  183: { set32: [1, 258], set64: [257] }, // AArch64
  243: { set32: [1], set64: [2], add32: 35, subtract32: 39 }, // RISC-V
  247: { set32: [3], set64: [2] }, // BPF
  258: { set32: [1], set64: [2], add32: 50, subtract32: 55 }, // LoongArch
  0x9026: { set32: [1], set64: [2] }, // Alpha
};

export function forEachDataRelocation(
  file: ElfFile,
  table: number,
  symbols: SymbolTable,
  { set32, set64 = [], add32, subtract32 }: DataRelocations,
  visit: (relocation: Relocation) => void,
): void {
  forEachRelocation(file, table, (type, symbol, offset, addend) => {
    const isSum = type === add32 || type === subtract32;
    const width = isSum || set32.includes(type) ? 4 : set64.includes(type) ? 8 : undefined;
    if (!width) return;
    const section = symbols.sectionOf(symbol);
    const value = (section === 0 ? 0 : Number(symbols.symbolAt(symbol, '').value)) + (addend ?? 0);
    // A length is the difference of two places in one section, so where that section starts does not matter.
    const isLength = isSum && subtract32 !== undefined;
    const isAdded = isSum || addend === undefined;
    visit({ offset, width, isAdded, value: type === subtract32 ? -value : value, section: isLength ? 0 : section });
  });
}
