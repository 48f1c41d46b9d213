import type { Region } from '../region.js';

export interface CoffHeader {
  machine: number;
  /** The layout for more than 65,279 sections, with wider section numbers. */
  isBigObj: boolean;
  sectionCount: number;
  sectionsOffset: number;
  symbolCount: number;
  symbolsOffset: number;
  characteristics: number;
}

/** In a DLL or an executable, the header is at `offset`, after the PE signature. */
export function readHeader(region: Region, offset = 0): CoffHeader {
  const header = region.read(offset, 20, 'the COFF header');
  if (header.u32(0) === 0xffff0000) return readBigObjHeader(region);
  return {
    machine: header.u16(0),
    isBigObj: false,
    sectionCount: header.u16(2),
    sectionsOffset: offset + 20 + header.u16(16),
    symbolsOffset: header.u32(8),
    symbolCount: header.u32(12),
    characteristics: header.u16(18),
  };
}

function readBigObjHeader(region: Region): CoffHeader {
  const header = region.read(0, 56, 'the COFF header');
  return {
    machine: header.u16(6),
    isBigObj: true,
    sectionCount: header.u32(44),
    sectionsOffset: 56,
    symbolsOffset: header.u32(48),
    symbolCount: header.u32(52),
    characteristics: 0,
  };
}

export function symbolEntrySize({ isBigObj }: CoffHeader): number {
  return isBigObj ? 20 : 18;
}
