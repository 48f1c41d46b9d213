/** Finds the file that holds a binary's DWARF, where debuggers look for it. */
import { basename, dirname, join, parse, sep } from 'node:path';
import { unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Region } from '../region.js';
import { type Container, holdsDwarf } from './container.js';
import { openFile } from './open.js';

export const SYSTEM_DEBUG_DIR = '/usr/lib/debug';

export interface Search {
  files: FileSystem;
  /** The folders that stand for /usr/lib/debug, and then that one. */
  roots: string[];
}

export interface Found {
  container?: Container;
  /** The first file that was in the right place, and is from another build. */
  stale?: string;
}

/** A folder may also be an unpacked package, with its usr/lib/debug inside. */
export function searchIn(files: FileSystem, debugDirs: readonly string[]): Search {
  const roots = [...debugDirs.flatMap((folder) => [folder, join(folder, SYSTEM_DEBUG_DIR)]), SYSTEM_DEBUG_DIR];
  return { files, roots: roots.filter((root) => files.kindOf(root) === 'folder') };
}

export function findDwarf(search: Search, binary: Container): Found {
  if (holdsDwarf(binary)) return { container: binary };
  const id = binary.id();
  const link = debugLinkOf(binary);
  if (id === undefined && !link) return {};
  const { path } = binary.region.extent;
  const spellings = unique([path, search.files.realPath(path)]);
  const candidates = [
    ...pathsById(search, id),
    ...spellings.flatMap((each) => linkedPaths(search, each, link?.name ?? `${basename(each)}.debug`)),
    ...spellings.flatMap((each) => dsymPaths(search, each)),
  ];
  return firstFitting(search, unique(candidates), (file) => {
    const own = file.id();
    // Tools such as dwz rewrite a debug file after its checksum was taken, and keep its ID.
    return id !== undefined && own !== undefined ? own === id : link?.checksum === crc32(file.region);
  });
}

/** Passes over files with no debug information. A link leads to the binary itself if its debug file has the same name. */
export function firstFitting({ files }: Search, paths: string[], fits: (file: Container) => boolean): Found {
  let stale: string | undefined;
  for (const path of paths) {
    const slices = openFile(files, path).filter(isDebugFile);
    const container = slices.find(fits);
    if (container) return { container };
    if (slices.length > 0) stale ??= path;
  }
  return { stale };
}

function isDebugFile(file: Container): boolean {
  return ['debug_info', 'debug_str', 'debug_info.dwo'].some((name) => file.sections(name).length > 0);
}

export function pathsById({ roots }: Search, id: string | undefined): string[] {
  return id ? roots.map((root) => join(root, '.build-id', id.slice(0, 2), `${id.slice(2)}.debug`)) : [];
}

function linkedPaths({ roots }: Search, binary: string, name: string): string[] {
  const folder = dirname(binary);
  const steps = folder.slice(parse(folder).root.length).split(sep);
  // A library that is not installed has only the end of the path that its debug file is filed under.
  const tails = steps.map((_, index) => join(...steps.slice(index)));
  const mirrors = roots.flatMap((root) =>
    (root === SYSTEM_DEBUG_DIR ? tails.slice(0, 1) : [...tails, '']).map((tail) => join(root, tail)),
  );
  return [folder, join(folder, '.debug'), ...mirrors].map((each) => join(each, basename(name)));
}

/** libk.dylib has libk.dylib.dSYM, and the binary in K.framework has K.framework.dSYM. */
function dsymPaths({ roots }: Search, binary: string): string[] {
  const bundle = `${/^.*\.framework(?=[\\/])/.exec(binary)?.[0] ?? binary}.dSYM`;
  const bundles = [bundle, ...roots.flatMap((root) => [join(root, basename(bundle)), root])];
  return bundles.map((each) => join(each, 'Contents/Resources/DWARF', basename(binary)));
}

/** A file name, padding to four bytes, and the checksum of that file. */
function debugLinkOf(binary: Container): { name: string; checksum: number } | undefined {
  const link = binary.sections('gnu_debuglink')[0]?.content();
  return link && { name: link.cString(0), checksum: link.u32((link.endOfString(0) + 4) & ~3) };
}

function crc32(region: Region): number {
  const table = Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  });
  const step = 1 << 20;
  let sum = -1;
  for (let at = 0; at < region.size; at += step) {
    const bytes = region.readUpTo(at, step, 'the file').raw();
    for (let index = 0; index < bytes.length; index++) sum = table[(sum ^ bytes[index]!) & 0xff]! ^ (sum >>> 8);
  }
  return ~sum >>> 0;
}
