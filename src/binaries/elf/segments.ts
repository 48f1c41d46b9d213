import type { Bytes } from '../bytes.js';
import type { ElfFile } from './symbols.js';

const PT_LOAD = 1;
export const PT_DYNAMIC = 2;
export const PT_INTERP = 3;

export interface Segment {
  type: number;
  offset: number;
  address: number;
  fileSize: number;
}

export function readSegments({ region, header }: ElfFile): Segment[] {
  const { is64, phoff, phnum } = header;
  const entrySize = is64 ? 56 : 32;
  const table = region.read(phoff, phnum * entrySize, 'the program header table');
  return Array.from({ length: phnum }, (_, index) => {
    const at = index * entrySize;
    return {
      type: table.u32(at),
      offset: table.word(at + (is64 ? 8 : 4), is64),
      address: table.word(at + (is64 ? 16 : 8), is64),
      fileSize: table.word(at + (is64 ? 32 : 16), is64),
    };
  });
}

/** Up to `length` bytes of what is loaded at an address. */
export function readLoaded(
  { region }: ElfFile,
  segments: Segment[],
  address: number,
  length: number,
  what: string,
): Bytes {
  const segment = segments.find(
    (each) => each.type === PT_LOAD && address >= each.address && address < each.address + each.fileSize,
  );
  if (!segment) throw region.damaged(0, `${what} is at an address that no segment holds`);
  const skipped = address - segment.address;
  return region.read(segment.offset + skipped, Math.min(length, segment.fileSize - skipped), what);
}
