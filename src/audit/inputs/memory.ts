import { posix } from 'node:path';
import type { FileSystemHost } from '@ts-morph/common';
import { withFileErrors } from '../../io/file-errors.js';
import { compareText, unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { ByteSource, FileSystem } from '../../model/file-system.js';
import { fileNameOf } from '../../model/phrases.js';

export interface FileSources {
  /** An InMemoryFileSystemHost or a RealFileSystemHost of @ts-morph/common, or a ts-morph project's own. */
  host?: FileSystemHost;
  /** Files by their paths, in front of the host's. A string stands for its UTF-8. */
  binaries?: Record<string, Uint8Array | string>;
}

/** The `files` of a job that reads nothing but these. Relative paths start from the host's folder, or from `/`. */
export function filesFrom({ host, binaries = {} }: FileSources): FileSystem {
  const absolute = (path: string): string => resolvePath(host?.getCurrentDirectory() ?? '/', path);
  const given = new Map(Object.entries(binaries).map(([path, content]) => [absolute(path), bytesOf(path, content)]));
  const folders = foldersOf(given.keys());

  const kindOf: FileSystem['kindOf'] = (path) => {
    const place = absolute(path);
    if (given.has(place) || host?.fileExistsSync(place)) return 'file';
    return folders.has(place) || host?.directoryExistsSync(place) ? 'folder' : 'absent';
  };
  const existing = (path: string, wanted?: 'file' | 'folder'): string => {
    const kind = kindOf(path);
    if (kind === 'absent') throw new InputError(`${path}: no such file or folder`);
    if (wanted && kind !== wanted) throw new InputError(`${path}: is a ${kind}, not a ${wanted}`);
    return absolute(path);
  };
  return {
    kindOf,
    list(folder) {
      const place = existing(folder, 'folder');
      const entries = host?.directoryExistsSync(place) ? withFileErrors(folder, () => host.readDirSync(place)) : [];
      return unique([...(folders.get(place) ?? []), ...entries.map(({ name }) => fileNameOf(name))]).sort(compareText);
    },
    realPath(path) {
      const place = existing(path);
      const isHosted = !given.has(place) && (host?.fileExistsSync(place) || host?.directoryExistsSync(place));
      return isHosted ? withFileErrors(path, () => host!.realpathSync(place)) : place;
    },
    open(path) {
      const place = existing(path, 'file');
      return sourceOf(given.get(place) ?? withFileErrors(path, () => readBytes(host!, place)));
    },
  };
}

/** Hosts spell paths with forward slashes on every system, and on Windows may put a drive first. */
function resolvePath(folder: string, path: string): string {
  const [[folderDrive, start], [drive, rest]] = [splitDrive(folder), splitDrive(path)];
  return (drive || (rest.startsWith('/') ? '' : folderDrive)) + posix.resolve('/', drive ? '' : start, rest);
}

function splitDrive(path: string): [drive: string, rest: string] {
  const slashed = path.replaceAll('\\', '/');
  return /^[a-z]:\//i.test(slashed) ? [slashed.slice(0, 2), slashed.slice(2)] : ['', slashed];
}

function foldersOf(paths: Iterable<string>): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>();
  for (let path of paths) {
    for (let folder = posix.dirname(path); folder !== path; path = folder, folder = posix.dirname(path))
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(posix.basename(path)));
  }
  return folders;
}

function bytesOf(path: string, content: Uint8Array | string): Uint8Array {
  if (typeof content === 'string') return Buffer.from(content);
  if (!ArrayBuffer.isView(content)) throw new InputError(`${path}: give its content as a Uint8Array or a string`);
  return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

/** A host gives only strings. One that reads a disk gives the very bytes as Latin-1; one in memory ignores the encoding. */
function readBytes(host: FileSystemHost, path: string): Uint8Array {
  const text = host.readFileSync(path, 'utf-8');
  const raw = text.includes('\ufffd') ? host.readFileSync(path, 'latin1') : text;
  return raw === text ? Buffer.from(text) : Buffer.from(raw, 'latin1');
}

function sourceOf(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read: (position, length) => bytes.subarray(position, position + length),
    close: () => undefined,
  };
}
