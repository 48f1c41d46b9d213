import { inflateSync } from 'node:zlib';
import { decompress as decompressFrame } from 'fzstd';
import { InputError } from '../../model/errors.js';
import type { Bytes } from '../bytes.js';
import type { StoredSection } from './container.js';

const ZSTD_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a50;
const RLE_BLOCK = 1;

/** Never makes more than the size that the section states, which the caller has held to a limit. */
export function contentOf({ compression, size, content }: StoredSection, name: string): Uint8Array {
  const stored = content();
  if (!compression) return stored.raw();
  try {
    const bytes =
      compression === 'zlib'
        ? inflateSync(stored.raw(), { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, 64) })
        : decompressZstd(stored.inByteOrder('little'), size);
    if (bytes.length === size) return bytes;
  } catch (error) {
    // Both libraries throw plain errors for data that they cannot decode.
    if (error instanceof InputError) throw error;
  }
  throw stored.damaged(0, `the section .${name} cannot be decompressed`);
}

/** Frame by frame into one buffer. Left to itself, fzstd allocates whatever each frame asks for. */
function decompressZstd(stored: Bytes, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let filled = 0;
  for (let at = 0; at < stored.length;) {
    if ((stored.u32(at) & ~0xf) === SKIPPABLE_MAGIC) {
      at += 8 + stored.u32(at + 4);
      continue;
    }
    const { end, contentSize = size - filled } = measureFrame(stored, at);
    if (filled + contentSize > size) throw stored.damaged(at, 'a zstd frame is larger than its section');
    if (contentSize > 0)
      decompressFrame(stored.slice(at, end - at).raw(), output.subarray(filled, filled + contentSize));
    filled += contentSize;
    at = end;
  }
  return output.subarray(0, filled);
}

/** RFC 8878: magic, descriptor, [window], [dictionary], [content size], blocks, [checksum]. */
function measureFrame(stored: Bytes, start: number): { end: number; contentSize?: number } {
  if (stored.u32(start) !== ZSTD_MAGIC) throw stored.damaged(start, 'there is no zstd frame where one should begin');
  const descriptor = stored.u8(start + 4);
  const isSingleSegment = (descriptor & 0x20) !== 0;
  const sizeWidth = [isSingleSegment ? 1 : 0, 2, 4, 8][descriptor >> 6]!;
  let at = start + (isSingleSegment ? 5 : 6) + [0, 1, 2, 4][descriptor & 3]!;
  let contentSize = sizeWidth === 2 ? 256 : 0;
  for (let index = 0; index < sizeWidth; index++) contentSize += stored.u8(at++) * 256 ** index;
  for (let isLast = false; !isLast;) {
    const block = stored.u16(at) | (stored.u8(at + 2) << 16);
    isLast = (block & 1) !== 0;
    at += 3 + (((block >> 1) & 3) === RLE_BLOCK ? 1 : block >> 3);
  }
  return { end: at + (descriptor & 4 ? 4 : 0), contentSize: sizeWidth === 0 ? undefined : contentSize };
}
