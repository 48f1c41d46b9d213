import type { Region } from '../region.js';

export const MH_OBJECT = 1;
export const MH_EXECUTE = 2;
export const MH_DSYM = 10;

export const MH_TWOLEVEL = 0x80;
export const MH_SUBSECTIONS_VIA_SYMBOLS = 0x2000;

export interface MachHeader {
  is64: boolean;
  cputype: number;
  cpusubtype: number;
  filetype: number;
  ncmds: number;
  sizeofcmds: number;
  flags: number;
}

/** Also sets the region's byte order. */
export function readHeader(region: Region): MachHeader {
  region.endian = region.read(0, 1, 'the Mach-O header').u8(0) === 0xfe ? 'big' : 'little';
  const header = region.read(0, 28, 'the Mach-O header');
  return {
    is64: header.u32(0) === 0xfeedfacf,
    cputype: header.u32(4),
    cpusubtype: header.u32(8),
    filetype: header.u32(12),
    ncmds: header.u32(16),
    sizeofcmds: header.u32(20),
    flags: header.u32(24),
  };
}
