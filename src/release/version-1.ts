/** Version 1 of the snapshot wrote some types less exactly than headers are read. That is no change to the library. */
import type { ReleasedSymbol } from '../model/release.js';
import { someType } from '../types/parts.js';

const VECTOR_SIZE = / __attribute__\(\(vector_size\(\d+\)\)\)/g;
const BOUND = /\[[^\]]*\]/g;

/** It wrote a vector as its element, left out `mode` attributes, and kept a bound as written unless that was a number. */
export function isRespelled(stored: ReleasedSymbol, read: ReleasedSymbol): boolean {
  if (stored.prototype === undefined || read.prototype === undefined || !read.type) return false;
  if (someType(read.type, (part) => part.kind === 'builtin' && part.isSizedByMode === true)) return true;
  const bounds = stored.prototype.match(BOUND) ?? [];
  const asStored = read.prototype.replace(VECTOR_SIZE, '').replace(BOUND, (bound) => {
    const written = bounds.shift() ?? bound;
    return /^\[\d*\]$/.test(written) ? bound : written;
  });
  return asStored === stored.prototype;
}
