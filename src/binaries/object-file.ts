import type { Library, Member } from '../model/library.js';
import type { ObjectFormat, Target } from '../model/target.js';

type DynamicFacts = Pick<
  Library,
  'soname' | 'needed' | 'neededVersions' | 'definedVersions' | 'reexported' | 'runPaths' | 'hasTwoLevelNamespace'
>;

/** What each format's reader makes of one file or archive member. */
export interface ObjectFile {
  kind: Exclude<Library['kind'], 'archive'>;
  target: Target;
  /** The file does not say which system or toolchain it is for, so another member's target is preferred. */
  isPlatformAssumed?: boolean;
  /** It has no machine code, and links on every architecture of its format. */
  suitsAnyMachine?: boolean;
  member: Member;
  dynamic?: Partial<DynamicFacts>;
  /** An object with code and no symbol table. */
  isStripped?: boolean;
  /** It holds compiler IR, perhaps beside machine code. */
  holdsIr?: boolean;
}

/** A file that a linker can use and we cannot read. */
export interface Unreadable {
  /** Completes the sentence "It ...". */
  unreadable: string;
}

export const DEBUG_ONLY =
  'holds only the debug information of a binary; give the binary itself, and this folder with --debug-dir';
export const STRIPPED = 'is stripped: it has no symbols left to link by. `strip -g` removes only debug information';

const FORMAT_NAMES: Record<ObjectFormat, string> = {
  elf: 'ELF',
  'mach-o': 'Mach-O',
  coff: 'COFF',
  wasm: 'WebAssembly',
};

export function formatName({ format }: Target): string {
  return FORMAT_NAMES[format];
}

export function toolchainName({ abi }: Target): string {
  return abi === 'msvc' ? 'MSVC' : 'MinGW';
}

export function libraryOf(file: ObjectFile, path: string): Library {
  const { kind, target, isPlatformAssumed, member, dynamic } = file;
  const description = describe(file);
  return {
    path,
    kind,
    description,
    target,
    isPlatformAssumed,
    members: [member],
    faults: [],
    needed: [],
    reexported: [],
    runPaths: [],
    ...dynamic,
  };
}

function describe({ kind, target, member }: ObjectFile): string {
  if (member.ltoOnly) return member.ltoOnly === 'llvm' ? 'LLVM bitcode' : 'GCC LTO object';
  if (target.format === 'coff' && kind === 'shared') return `${toolchainName(target)} DLL`;
  if (target.format === 'coff' && kind === 'executable') return 'Windows executable';
  const noun = { object: 'object', shared: 'shared library', executable: 'executable', 'import-library': 'import' };
  return `${formatName(target)} ${noun[kind]}`;
}
