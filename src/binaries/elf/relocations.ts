import type { AbsoluteRelocation, LinkSymbol } from '../../model/library.js';
import { forEachCompactRelocation, type RelocationVisitor } from './compact-relocations.js';
import { EM_MIPS } from './header.js';
import { COPY_RELOCATIONS, type Hazard, hazardsOf } from './relocation-types.js';
import { SHF_ALLOC, SHF_WRITE, SHT_CREL, SHT_DYNSYM, SHT_REL, SHT_RELA } from './sections.js';
import type { ElfFile, SymbolTable } from './symbols.js';

const RELOCATION_TYPES = [SHT_REL, SHT_RELA, SHT_CREL];

/** The addresses at which an executable keeps its copies of shared libraries' variables. */
export function copiedSymbols(file: ElfFile, symbols: SymbolTable): Set<LinkSymbol['value']> {
  const { header, sections } = file;
  const addresses = new Set<LinkSymbol['value']>();
  for (const section of relocationSections(file)) {
    if (sections.type(sections.link(section)) !== SHT_DYNSYM) continue;
    forEachRelocation(file, section, (type, index) => {
      if (type === COPY_RELOCATIONS[header.machine]) addresses.add(symbols.symbolAt(index).value);
    });
  }
  return addresses;
}

/** The relocations of an object that a `-shared` link can refuse, once for each type and symbol. */
export function readAbsoluteRelocations(file: ElfFile, symbols: SymbolTable): AbsoluteRelocation[] {
  const { header, sections } = file;
  const hazards = hazardsOf(header);
  const found = new Map<string, AbsoluteRelocation>();
  for (const section of relocationSections(file)) {
    const flags = sections.flags(sections.info(section));
    if (!(flags & SHF_ALLOC)) continue;
    forEachRelocation(file, section, (type, index) => {
      const hazard = hazards[type];
      if (!hazard || index === 0) return;
      const symbol = symbols.symbolAt(index);
      symbol.name ||= sections.name(symbols.sectionOf(index));
      const relocation = judge(hazard, symbol, (flags & SHF_WRITE) !== 0);
      if (relocation) found.set(`${type} ${index} ${relocation.onlyLld}`, relocation);
    });
  }
  return [...found.values()];
}

function judge([type, use]: Hazard, symbol: LinkSymbol, isWritable: boolean): AbsoluteRelocation | undefined {
  const relocation = { type, symbol: symbol.name };
  const isPreemptible = symbol.binding !== 'local' && symbol.visibility === 'default';
  const isConstant = symbol.letter.toUpperCase() === 'A' && !isPreemptible;
  switch (use) {
    case 'absolute':
      return isConstant ? undefined : relocation;
    case 'local-exec':
      return { ...relocation, onlyIfShared: true };
    case 'local-exec-patched':
      return { ...relocation, onlyIfShared: true, onlyLld: true };
    case 'pointer':
      return isConstant || isWritable ? undefined : { ...relocation, onlyLld: true };
    case 'relative':
      if (!isPreemptible) return undefined;
      return { ...relocation, onlyIfPreemptible: true, ...(isWritable && { onlyLld: true }) };
    case 'relative-patched':
      return isPreemptible ? { ...relocation, onlyIfPreemptible: true, onlyLld: true } : undefined;
  }
}

export function relocationSections({ sections }: ElfFile): number[] {
  return sections.where((index) => RELOCATION_TYPES.includes(sections.type(index)));
}

export function forEachRelocation(file: ElfFile, section: number, visit: RelocationVisitor): void {
  const { region, header, sections } = file;
  const table = sections.content(section, 'a relocation table');
  if (sections.type(section) === SHT_CREL) return forEachCompactRelocation(table, visit);
  const hasAddends = sections.type(section) === SHT_RELA;
  const width = header.is64 ? 8 : 4;
  const lowerHalf = header.is64 && region.endian === 'big' ? 4 : 0;
  for (let at = width; at + width <= table.length; at += width * (hasAddends ? 3 : 2)) {
    const offset = table.u32(at - width + lowerHalf);
    const addend = hasAddends ? table.u32(at + width + lowerHalf) : undefined;
    if (!header.is64) visit(table.u32(at) & 0xff, table.u32(at) >>> 8, offset, addend);
    // MIPS64 has the symbol and then four bytes, whatever the byte order.
    else if (header.machine === EM_MIPS) visit(table.u8(at + 7), table.u32(at), offset, addend);
    else visit(table.u32(at + lowerHalf), table.u32(at + 4 - lowerHalf), offset, addend);
  }
}
