import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';

const MAX_TEXT_MEGABYTES = 64;
/** An audit reads hundreds of headers, and fresh memory for each costs more than reading it. */
const scratch = Buffer.allocUnsafeSlow(1 << 18);

/** A text file's content with LF line ends, however it was saved. */
export function readText(files: FileSystem, path: string): string {
  const source = files.open(path);
  try {
    if (source.size > MAX_TEXT_MEGABYTES * 2 ** 20) {
      throw new InputError(`${path}: larger than the limit of ${MAX_TEXT_MEGABYTES} MB for a text file`);
    }
    return decodeText(source.read(0, source.size, source.size <= scratch.length ? scratch : undefined));
  } finally {
    source.close();
  }
}

/** The first bytes of a file, to tell what kind of file it is. This does not make it an input. */
export function peek(files: FileSystem, path: string, length: number): Uint8Array {
  const source = files.open(path, { isProbe: true });
  try {
    return source.read(0, length);
  } finally {
    source.close();
  }
}

/** Reads UTF-8 and UTF-16, with or without a byte-order mark, and anything else as Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const unmarked = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}

function decode(bytes: Buffer): string {
  const { 0: first, 1: second, 2: third } = bytes;
  if (first && second && isAscii(bytes)) return bytes.toString('latin1');
  const wholeUnits = bytes.subarray(0, bytes.length & ~1);
  // Source text starts with ASCII, so in unmarked UTF-16 one of the first two bytes is zero.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return wholeUnits.toString('utf16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return Buffer.from(wholeUnits).swap16().toString('utf16le');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes.toString('latin1', first === 0xef && second === 0xbb && third === 0xbf ? 3 : 0);
}

/** Empty if there is no such file. */
export function readIfPresent(files: FileSystem, path: string): string {
  return files.kindOf(path) === 'file' ? readText(files, path) : '';
}
