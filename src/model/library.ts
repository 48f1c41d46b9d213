import type { Target } from './target.js';

/** One entry of a symbol table, in the same shape for every format. */
export interface LinkSymbol {
  /** The linker's spelling, with any leading underscore or decoration and without a version. */
  name: string;
  state: 'defined' | 'undefined' | 'common';
  /** `unique` is GNU's binding for one copy per process; like `weak`, it never clashes. */
  binding: 'global' | 'weak' | 'unique' | 'local';
  /** `unknown` where the file does not say, as for most references and for assembly labels. */
  kind: 'function' | 'data' | 'tls' | 'unknown';
  /** Hidden symbols link between objects, but no shared library exports them. */
  visibility: 'default' | 'protected' | 'hidden';
  /** In a COMDAT or section group, of which the linker keeps one copy. */
  isMergeable: boolean;
  /** In bytes; 0 where the format does not record it. */
  size: number;
  /** The value that nm shows. */
  value: number | bigint;
  /** The letter that nm shows. */
  letter: string;
  /** An ELF symbol version. New links bind only to a default one (`name@@V`), not to `name@V`. */
  version?: { name: string; isDefault: boolean };
  /** Not program code or data: a file or section name, a version node, import glue, a mapping symbol. */
  isBookkeeping?: boolean;
  /** Local in a linked file, but global in its object: hidden, or left out of the export list. Not every linker says. */
  isLocalized?: boolean;
  /** Global in a program, but not among its dynamic symbols, so that nothing which it loads can use it. It is `local`. */
  isUnexported?: boolean;
  /** A GNU indirect function. */
  isIndirect?: boolean;
  /** The DLL or dylib that a reference is bound to, or that a definition is imported or forwarded from. */
  provider?: string;
  /** The name that it stands for: a Mach-O alias or re-export, or a DLL's forwarder. */
  aliasOf?: string;
  /** An i386 DLL exports it under a plain name, as a .def file or --kill-at does for any calling convention. */
  isUndecorated?: boolean;
  /** The ordinal of a DLL export. One that has no name is bookkeeping, and is called `#5`. */
  ordinal?: number;
}

/** What the linker takes or leaves as a whole: an archive's member, or all of any other file. */
export interface Member {
  /** Absent unless it is in an archive. */
  name?: string;
  /** Bytes in the file. */
  size: number;
  /**
   * What a linker sees. For a shared library these are its dynamic symbols, followed by whatever else its full symbol
   * table holds, as `local` ones. An import library defines both `name` and `__imp_name` (for data, only the second),
   * and a DLL's exports are given as its import library would spell them.
   */
  symbols: LinkSymbol[];
  /** Where to read it again for debug information. Set for an object that holds DWARF, and for any linked file. */
  debugExtent?: FileExtent;
  /** Set if the member holds compiler IR and no machine code. */
  ltoOnly?: 'llvm' | 'gcc';
  /** It has a constructor, which runs if the member is linked. */
  hasInitializer?: boolean;
  /** Relocations that no shared library can hold. Read only with `ReadOptions.relocations`. */
  absoluteRelocations?: AbsoluteRelocation[];
  /** The allocated sections of an ELF object. Read only with `ReadOptions.relocations`. */
  sections?: LinkSection[];
  /** COFF's `/alternatename` and weak externals, WebAssembly's renamed exports: a name, and its fallback if it is undefined. */
  alternateNames?: Map<string, string>;
  /** Names in COFF `/export` directives. */
  exportDirectives?: string[];
  /** Libraries that the object asks the linker for, such as COFF's `/defaultlib`. */
  defaultLibraries?: string[];
  /** Those that an ELF object asks for, which only lld heeds. */
  dependentLibraries?: string[];
  /** The frameworks that a Mach-O object asks for. */
  defaultFrameworks?: string[];
  /** Names in COFF `/include` directives, which the link must define although no code uses them. */
  includedNames?: string[];
  /** COFF's `/failifmismatch`: settings that must have one value in all the members of a link. */
  buildSettings?: Map<string, string>;
  /** What Apple's `-ObjC` links it for. A member with a class may have categories too. */
  objectiveC?: 'class' | 'category' | 'swift';
}

/** A file, or a slice or member of one. */
export interface FileExtent {
  path: string;
  /** As linkers write it: "libk.a(open.o)". */
  label: string;
  offset: number;
  size: number;
}

export interface AbsoluteRelocation {
  type: string;
  /** For a file-local target, this may be the name of its section. */
  symbol: string;
  /** Harmless if the link binds the symbol within the library: hidden anywhere, local by version script, -Bsymbolic. */
  onlyIfPreemptible?: boolean;
  /** Harmless in a position-independent executable. */
  onlyIfShared?: boolean;
  /** GNU ld accepts it, mostly by having the loader patch the code (DT_TEXTREL). */
  onlyLld?: boolean;
}

/** What `--gc-sections` keeps or drops as a whole. */
export interface LinkSection {
  name: string;
  size: number;
  /** Kept even if nothing refers to it. */
  isRetained: boolean;
  /** The non-local names in it. */
  defines: string[];
  /** The non-local names that its relocations refer to. */
  uses: string[];
  /** The sections that it refers to through local symbols, by their place in `Member.sections`. */
  reaches: number[];
}

/** A member that is not among `Library.members`, and why. */
export interface MemberFault {
  member: string;
  /** `unreadable` members may define anything (MSVC's /GL); the others are of no use to a linker. */
  cause: 'nested-archive' | 'foreign-architecture' | 'missing-file' | 'not-an-object' | 'unreadable';
  /** Completes the sentence "The member ...". */
  detail: string;
  /** What it would define, as far as that is known from its content or the archive's index. */
  names: string[];
}

/** How an archive's index compares with its members. */
export interface ArchiveIndex {
  state: 'current' | 'absent' | 'stale';
  /** Defined by a member, and not listed for it. */
  unlisted: string[];
  /** Listed for a member that does not define it. */
  phantom: string[];
  /** Mach-O common symbols that it leaves out, as Apple's ranlib does on purpose. */
  unlistedCommons?: string[];
}

/** One binary for one target. A universal file is one Library for each slice. */
export interface Library {
  /** As the user gave it, or as a wrapper named it. */
  path: string;
  kind: 'object' | 'archive' | 'shared' | 'import-library' | 'executable';
  /** For people: "ELF shared library", "MSVC import library". */
  description: string;
  target: Target;
  /** The file does not name one system or toolchain, so that part of `target` is a guess. */
  isPlatformAssumed?: boolean;
  /** Apple's name for the architecture (`arm64`), if this is one slice of a universal file or stub. */
  slice?: string;
  members: Member[];
  faults: MemberFault[];
  /** Archives only. */
  index?: ArchiveIndex;
  /** An archive that holds only the paths of its members. */
  isThin?: boolean;
  /** The soname, install name or DLL name. */
  soname?: string;
  /** The shared libraries that it loads: DT_NEEDED, LC_LOAD_DYLIB, imported DLLs. */
  needed: string[];
  /** ELF: the symbol versions that it needs of each of those. */
  neededVersions?: Record<string, string[]>;
  /** ELF: the symbol versions that it offers. */
  definedVersions?: string[];
  /** Libraries whose exports count as its own: ELF filters, Mach-O re-exports. */
  reexported: string[];
  /** DT_RUNPATH, DT_RPATH or LC_RPATH entries, unexpanded. */
  runPaths: string[];
  /** Mach-O: each reference is bound to one named library. */
  hasTwoLevelNamespace?: boolean;
  /** The linker script or libtool file that named it. */
  wrapper?: Wrapper;
}

/** A text file that is linked like a library, and only names the real ones. */
export interface Wrapper {
  path: string;
  kind: 'linker-script' | 'libtool';
  /** Named inside GROUP(...), which is searched until nothing more resolves. */
  isGrouped?: boolean;
  isAsNeeded?: boolean;
  /** Link flags that come with it: `dependency_libs`, and a script's `-l` entries that were not found. */
  dependencyFlags: string[];
  /** libtool's current, revision and age. */
  versionInfo?: { current: number; revision: number; age: number };
}

/** A symbol and where it stands. */
export interface PlacedSymbol {
  symbol: LinkSymbol;
  member: Member;
  library: Library;
}

/** Several times as quick as nested loops, in code that V8 has not optimized yet. */
export function forEachSymbol(
  libraries: readonly Library[],
  visit: (symbol: LinkSymbol, member: Member, library: Library) => void,
): void {
  for (const library of libraries) {
    for (const member of library.members) {
      const { symbols } = member;
      for (let index = 0; index < symbols.length; index++) visit(symbols[index]!, member, library);
    }
  }
}

/** Whether its code stays outside the program that links it. */
export function isDynamic(library: Pick<Library, 'kind'>): boolean {
  return library.kind !== 'object' && library.kind !== 'archive';
}

/** Whether a new link against this library can bind to the symbol. */
export function isLinkable(symbol: LinkSymbol, library: Library): boolean {
  if (symbol.state === 'undefined' || symbol.binding === 'local' || symbol.version?.isDefault === false) return false;
  return symbol.visibility !== 'hidden' || !isDynamic(library);
}

/** Whether a second such definition in one link is an error. */
export function isStrong(symbol: LinkSymbol): boolean {
  return symbol.state === 'defined' && symbol.binding === 'global' && !symbol.isMergeable;
}

/** As nm and linkers write it: `name`, `name@V` or `name@@V`. */
export function versionedName({ name, version }: Pick<LinkSymbol, 'name' | 'version'>): string {
  return version ? `${name}${version.isDefault ? '@@' : '@'}${version.name}` : name;
}
