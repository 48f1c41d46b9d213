import type { SystemVariant } from '../../model/target.js';
import type { Bytes } from '../bytes.js';
import { Cursor } from '../cursor.js';
import type { Region } from '../region.js';
import type { MachHeader } from './header.js';
import { readSections, type Section } from './sections.js';
import { PLATFORMS } from './target.js';

const LC_SEGMENT = 0x1;
const LC_SYMTAB = 0x2;
const LC_LOAD_DYLIB = 0xc;
const LC_ID_DYLIB = 0xd;
const LC_SEGMENT_64 = 0x19;
const LC_UUID = 0x1b;
const LC_LAZY_LOAD_DYLIB = 0x20;
const LC_DYLD_INFO = 0x22;
const LC_LINKER_OPTION = 0x2d;
const LC_BUILD_VERSION = 0x32;
const LC_LOAD_WEAK_DYLIB = 0x80000018;
const LC_RPATH = 0x8000001c;
const LC_REEXPORT_DYLIB = 0x8000001f;
const LC_DYLD_INFO_ONLY = 0x80000022;
const LC_LOAD_UPWARD_DYLIB = 0x80000023;
const LC_DYLD_EXPORTS_TRIE = 0x80000033;

/** The LC_VERSION_MIN commands, which came before LC_BUILD_VERSION. */
const PLATFORMS_BY_COMMAND: Record<number, SystemVariant> = {
  0x24: { os: 'macos' },
  0x25: { os: 'ios' },
  0x2f: { os: 'tvos' },
  0x30: { os: 'watchos' },
};

/** A symbol names its section in one byte. */
const MOST_SECTIONS = 255;

/** What the load commands say. */
export interface Commands {
  sections: Section[];
  /** Where the header is loaded. The export trie counts from here. */
  baseAddress: number;
  symtab?: { symoff: number; nsyms: number; stroff: number; strsize: number };
  exportTrie?: { offset: number; size: number };
  /** A library for both macOS and Mac Catalyst names macOS first. */
  platforms: SystemVariant[];
  installName?: string;
  /** In hexadecimal. */
  uuid?: string;
  /** In the order by which symbols refer to them. */
  dylibs: string[];
  reexported: string[];
  runPaths: string[];
  linkedLibraries: string[];
  linkedFrameworks: string[];
}

export function readCommands(region: Region, header: MachHeader): Commands {
  const table = region.read(header.is64 ? 32 : 28, header.sizeofcmds, 'the table of load commands');
  const commands: Commands = {
    sections: [],
    baseAddress: 0,
    dylibs: [],
    reexported: [],
    runPaths: [],
    platforms: [],
    linkedLibraries: [],
    linkedFrameworks: [],
  };
  for (let index = 0, at = 0; index < header.ncmds; index++) {
    const size = table.u32(at + 4);
    if (size < 8) throw table.damaged(at, 'a load command is shorter than its own header');
    takeIn(commands, table.slice(at, size, 'a load command'), header);
    at += size;
  }
  return commands;
}

function takeIn(commands: Commands, command: Bytes, header: MachHeader): void {
  const type = command.u32(0);
  const path = (): string => command.cString(command.u32(8));
  switch (type) {
    case LC_SEGMENT:
    case LC_SEGMENT_64:
      if (command.paddedName(8, 16) === '__TEXT') commands.baseAddress = command.word(24, header.is64);
      commands.sections.push(...readSections(command, header).slice(0, MOST_SECTIONS - commands.sections.length));
      break;
    case LC_SYMTAB:
      commands.symtab = {
        symoff: command.u32(8),
        nsyms: command.u32(12),
        stroff: command.u32(16),
        strsize: command.u32(20),
      };
      break;
    case LC_DYLD_INFO:
    case LC_DYLD_INFO_ONLY:
      commands.exportTrie = { offset: command.u32(40), size: command.u32(44) };
      break;
    case LC_DYLD_EXPORTS_TRIE:
      commands.exportTrie = { offset: command.u32(8), size: command.u32(12) };
      break;
    case LC_UUID:
      commands.uuid = command.slice(8, 16).raw().toString('hex');
      break;
    case LC_ID_DYLIB:
      commands.installName = path();
      break;
    case LC_LOAD_DYLIB:
    case LC_LOAD_WEAK_DYLIB:
    case LC_LAZY_LOAD_DYLIB:
    case LC_LOAD_UPWARD_DYLIB:
    case LC_REEXPORT_DYLIB:
      commands.dylibs.push(path());
      if (type === LC_REEXPORT_DYLIB) commands.reexported.push(path());
      break;
    case LC_RPATH:
      commands.runPaths.push(path());
      break;
    case LC_LINKER_OPTION:
      takeInLinkerOption(commands, command);
      break;
    default: {
      const platform = type === LC_BUILD_VERSION ? PLATFORMS[command.u32(8)] : PLATFORMS_BY_COMMAND[type];
      if (platform) commands.platforms.push(platform);
    }
  }
}

/** A count, and that many words: `-lz`, or `-framework` and `Security`. */
function takeInLinkerOption(commands: Commands, command: Bytes): void {
  const count = command.u32(8);
  const words = new Cursor(command, 12);
  const flag = count > 0 ? words.cString() : '';
  if (count === 1 && flag.startsWith('-l')) commands.linkedLibraries.push(flag.slice(2));
  else if (count === 2 && flag.endsWith('framework')) commands.linkedFrameworks.push(words.cString());
}
