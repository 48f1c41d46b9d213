import { MAX_SLICES } from '../limits.js';
import type { Region } from '../region.js';
import { sliceNameOf } from './target.js';

export interface Slice {
  name: string;
  content: Region;
}

export function readSlices(region: Region): Slice[] {
  region.endian = 'big';
  const header = region.read(0, 8, 'the universal header');
  const is64 = header.u32(0) === 0xcafebabf;
  const count = header.u32(4);
  if (count === 0) throw header.damaged(4, 'a universal file has no slices');
  if (count > MAX_SLICES) throw region.refusal(`has more slices than the limit of ${MAX_SLICES}`);

  const entrySize = is64 ? 32 : 20;
  const table = region.read(8, count * entrySize, 'the table of slices');
  return Array.from({ length: count }, (_, index) => {
    const at = index * entrySize;
    const name = sliceNameOf(table.u32(at), table.u32(at + 4));
    const size = table.word(at + (is64 ? 16 : 12), is64);
    return { name, content: region.part(table.word(at + 8, is64), size, `${region.label}[${name}]`) };
  });
}
