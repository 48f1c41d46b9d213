import { decodeText } from '../io/text.js';
import type { FileSystem } from '../model/file-system.js';
import { libraryNameOf } from '../model/library-name.js';
import type { Bytes } from './bytes.js';
import { COFF_MACHINES } from './coff/target.js';
import { isLfsPointer } from './lookalikes.js';
import { type Region, withRegion } from './region.js';

export type BinaryFormat =
  | 'archive'
  | 'elf'
  | 'mach-o'
  | 'universal'
  | 'coff'
  | 'short-import'
  | 'resources'
  | 'msvc-ltcg'
  | 'pe'
  | 'wasm'
  | 'bitcode';

export type TextFormat = 'linker-script' | 'libtool' | 'tbd';

/** By the first four bytes, read as big-endian. */
const MAGICS = new Map<number, BinaryFormat>([
  [0x7f454c46, 'elf'],
  [0xfeedface, 'mach-o'],
  [0xfeedfacf, 'mach-o'],
  [0xcefaedfe, 'mach-o'],
  [0xcffaedfe, 'mach-o'],
  [0xcafebabf, 'universal'],
  [0x0061736d, 'wasm'],
  [0x4243c0de, 'bitcode'],
  [0xdec0170b, 'bitcode'],
]);

/** A Java class file has the same magic, and then its version, from 45 up, where the count of slices would be. */
const FIRST_JAVA_VERSION = 45;
const BIGOBJ_CLASS_ID = 0xd1baa1c7;
/** A .res file starts with an empty entry. */
const RESOURCES_MAGIC = '\0\0\0\0\x20\0\0\0\xff\xff\0\0\xff\xff\0\0';
const TEXT_SAMPLE_SIZE = 8192;
const SOURCE_NAME = /\.(h|hh|hpp|hxx|inc|inl|def|c|cc|cpp|cxx)$/i;
const SCRIPT_START = /^\s*(INPUT|GROUP|OUTPUT_FORMAT|OUTPUT_ARCH|SEARCH_DIR|TARGET|EXTERN|ENTRY|PROVIDE\w*)\s*\(/;

/**
 * Whether `loadBinary` should get this path. That includes what only poses as a library, such as a Git LFS pointer or
 * an empty libk.a, so that it is refused for what it is and not passed over.
 */
export function isBinary(files: FileSystem, path: string): boolean {
  const kind = files.kindOf(path);
  if (kind !== 'file') return kind === 'folder' && isFramework(path);
  if (libraryNameOf(path) !== undefined || /\.(?:la|o)$/i.test(path)) return true;
  const looksBinary = (region: Region): boolean => {
    if (identify(region)) return true;
    return !SOURCE_NAME.test(path) && (identifyText(region) !== undefined || isLfsPointer(region));
  };
  return withRegion(files, path, looksBinary, { isProbe: true });
}

export function isFramework(folder: string): boolean {
  return /\.framework[\\/]*$/.test(folder);
}

export function identify(region: Region): BinaryFormat | undefined {
  if (region.size < 4) return undefined;
  const head = region.readUpTo(0, 20, 'the header').inByteOrder('big');
  const magic = head.u32(0);
  const known = MAGICS.get(magic);
  if (known || head.length < 8) return known;
  if (magic === 0xcafebabe) return head.u32(4) < FIRST_JAVA_VERSION ? 'universal' : undefined;
  if (/^!<(arch|thin)>\n/.test(head.latin1(0, 8))) return 'archive';
  return head.length < 20 ? undefined : identifyWindows(head.inByteOrder('little'));
}

function identifyWindows(head: Bytes): BinaryFormat | undefined {
  const machine = head.u16(0);
  if (machine === 0x5a4d) return head.indexOf(0, 0, head.length) < 0 ? undefined : 'pe';
  if (machine === 0 && head.u16(2) === 0xffff) {
    if (head.u16(4) === 0) return 'short-import';
    return head.u32(12) === BIGOBJ_CLASS_ID ? 'coff' : 'msvc-ltcg';
  }
  if (head.startsWith(RESOURCES_MAGIC)) return 'resources';
  // A COFF object has no magic: only a machine, and no optional header.
  if (head.u16(16) !== 0) return undefined;
  const isMachineNeutral =
    machine === 0 && head.u16(2) < 16 && head.u32(8) >= 20 && head.u16(14) === 0 && head.u32(12) > 0;
  return COFF_MACHINES[machine] || isMachineNeutral ? 'coff' : undefined;
}

export function identifyText(region: Region): TextFormat | undefined {
  const text = decodeText(region.readUpTo(0, TEXT_SAMPLE_SIZE, 'the text').raw());
  if (/^---\s+(!tapi-tbd|archs:)/.test(text) || /^\s*\{[^]*"(tapi_tbd_version|main_library)"/.test(text)) return 'tbd';
  if (/^(dlname|old_library|library_names)=['"]/m.test(text) && !text.startsWith('#!')) return 'libtool';
  const commands = text.replace(/\/\*[^]*?(\*\/|(?![^]))|^#.*/gm, ' ');
  return SCRIPT_START.test(commands) && /\b(INPUT|GROUP)\s*\(/.test(commands) ? 'linker-script' : undefined;
}
