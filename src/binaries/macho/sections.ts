import type { LinkSymbol } from '../../model/library.js';
import type { Bytes } from '../bytes.js';
import { type MachHeader, MH_OBJECT, MH_SUBSECTIONS_VIA_SYMBOLS } from './header.js';

const SECTION_TYPE = 0xff;
const S_MOD_INIT_FUNC_POINTERS = 0x9;
const S_THREAD_LOCAL_VARIABLES = 0x13;
const S_INIT_FUNC_OFFSETS = 0x16;
const S_ATTR_SOME_INSTRUCTIONS = 0x400;
const S_ATTR_PURE_INSTRUCTIONS = 0x80000000;

const LETTERS = new Map([
  ['__TEXT,__text', 'T'],
  ['__DATA,__data', 'D'],
  ['__DATA,__bss', 'B'],
]);

export interface Section {
  name: string;
  address: number;
  offset: number;
  size: number;
  /** Of the symbols in it. */
  kind: LinkSymbol['kind'];
  letter: string;
  isInitializer: boolean;
}

/** The sections of an LC_SEGMENT or LC_SEGMENT_64 command. */
export function readSections(command: Bytes, header: MachHeader): Section[] {
  const { is64 } = header;
  const entrySize = is64 ? 80 : 68;
  const table = command.slice(is64 ? 72 : 56, command.u32(is64 ? 64 : 48) * entrySize);
  const sections: Section[] = [];
  for (let at = 0; at < table.length; at += entrySize) {
    const name = table.paddedName(at, 16);
    const flags = table.u32(at + (is64 ? 64 : 56));
    const type = flags & SECTION_TYPE;
    sections.push({
      name,
      address: table.word(at + 32, is64),
      offset: table.u32(at + (is64 ? 48 : 40)),
      size: table.word(at + (is64 ? 40 : 36), is64),
      kind: kindOf(flags, header),
      letter: LETTERS.get(`${table.paddedName(at + 16, 16)},${name}`) ?? 'S',
      // Objective-C lists the classes and categories that have +load as "non-lazy".
      isInitializer: type === S_MOD_INIT_FUNC_POINTERS || type === S_INIT_FUNC_OFFSETS || name.startsWith('__objc_nlc'),
    });
  }
  return sections;
}

/** Mach-O symbols have no type. Compilers put only functions among the code, and mark their objects; assembly may not. */
function kindOf(flags: number, header: MachHeader): LinkSymbol['kind'] {
  if ((flags & SECTION_TYPE) === S_THREAD_LOCAL_VARIABLES) return 'tls';
  if (!(flags & S_ATTR_PURE_INSTRUCTIONS)) return flags & S_ATTR_SOME_INSTRUCTIONS ? 'unknown' : 'data';
  return header.filetype !== MH_OBJECT || header.flags & MH_SUBSECTIONS_VIA_SYMBOLS ? 'function' : 'unknown';
}
