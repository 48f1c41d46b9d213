import type { LinkerName, LinkOutput, VersionScript, WordRange } from '../../model/link.js';
import type { SystemVariant } from '../../model/target.js';

/** The flags in force at one place on the line, which `--push-state` saves. */
export interface InputState {
  isStatic: boolean;
  isWhole: boolean;
  /** Absent until the line says, since the driver has a default. */
  isAsNeeded?: boolean;
}

export interface LineInput extends InputState {
  /** A `searched-file` is looked for in the library folders too, as link.exe does. */
  kind: 'file' | 'searched-file' | 'library' | 'framework' | 'script';
  /** A path, or what follows `-l` or `-framework`. */
  name: string;
  /** Inputs with one number stand in one `--start-group`. */
  group?: number;
  /** An object between `--start-lib` and `--end-lib`, which is linked only if it is needed. */
  isLazy?: boolean;
  /** It follows a flag that we do not know, whose value it may be. */
  mayBeValue?: boolean;
  words?: WordRange;
}

/** What a compiler driver is told about the libraries that it adds. */
export interface Driver {
  /** `cc` and `c++` may be either. */
  family: 'gcc' | 'clang' | 'either';
  language: 'c' | 'c++' | 'fortran';
  /** It calls another compiler, or brings a runtime of its own, whose folders the line does not show. */
  wrapper?: 'mpi' | 'cuda' | 'intel' | 'script';
  /** Its flags that change what it adds, such as `-nostdlib` and `-fopenmp`. */
  flags: Set<string>;
  sanitizers: Set<string>;
}

/** A name that the output is told to export, as the flag or the list spells it. */
export interface ExportedName {
  name: string;
  flag: string;
}

/** A name that a flag makes the linker look for. */
export interface RootName {
  name: string;
  flag: string;
  isRequired: boolean;
}

/** All that matters of a link command. */
export interface LinkLine {
  /** The command, with its response files written out. */
  words: string[];
  /** Where it runs, if that is not the working folder. Its paths count from there. */
  folder?: string;
  /** Absent if the linker is called directly. */
  driver?: Driver;
  linker?: LinkerName;
  output: LinkOutput;
  outputPath?: string;
  /** Absent until the line says, since the driver has a default. */
  isPie?: boolean;
  arch?: string;
  /** From `--target`, or the prefix of a cross tool. */
  triple?: string;
  /** Apple's `-platform_version`. */
  appleSystem?: SystemVariant;
  sysroot?: string;
  inputs: LineInput[];
  libraryDirs: string[];
  frameworkDirs: string[];
  /** `-rpath` and `-rpath-link`, where GNU ld looks for what shared libraries need. */
  dependencyDirs: string[];
  /** Apple's `-all_load`, and `/WHOLEARCHIVE` with no name. */
  loadsAllMembers?: boolean;
  /** Apple's `-ObjC`. */
  loadsObjectiveC?: boolean;
  /** The names in `/WHOLEARCHIVE:name`, which need not stand where the library does. */
  wholeArchives: string[];
  /** `/NODEFAULTLIB`, with no name or with these. */
  refusedDefaults: 'all' | string[];
  entry?: string;
  roots: RootName[];
  /** `/EXPORT`, `-exported_symbol` and the like. */
  exports: ExportedName[];
  /** .def files, and Apple's lists of exported symbols. */
  exportListPaths: string[];
  /** Emscripten's ports and JavaScript libraries, which may define any name. */
  unreadLibraries: string[];
  /** Names that `--defsym` and linker scripts define. */
  assigned: Set<string>;
  /** Names that a script defines only if nothing else does, and those that may stay undefined. */
  mayStayUndefined: Set<string>;
  /** `/ALTERNATENAME`: a name, and its fallback. */
  alternateNames: Map<string, string>;
  wrapped: Set<string>;
  /** Whether objects may leave names undefined. Absent until the line says. */
  allowsUndefined?: boolean;
  /** The same for shared libraries. */
  allowsSharedUndefined?: boolean;
  allowsDuplicates?: boolean;
  /** Whether a common symbol pulls a member that initializes it. Absent until the line says. */
  pullsForCommons?: boolean;
  /** `--gc-sections`, `-dead_strip`, `/OPT:REF`. */
  dropsUnusedCode?: boolean;
  exportsAll?: boolean;
  /** lld's `--no-dependent-libraries`. */
  ignoresDependentLibraries?: boolean;
  versionScriptPaths: string[];
  /** Those files, once they are read. */
  versionScript?: VersionScript;
  /** A linker script or a flag defines versions too. */
  hasOtherVersions?: boolean;
  refusesUndefinedVersion?: boolean;
  /** `--exclude-libs`: the file names of archives, or `ALL`. */
  excludedLibraries: string[];
  /** A flag such as `-Bsymbolic` or `--dynamic-list` may bind the output's references to its own definitions. */
  mayBindLocally?: boolean;
  /** `-z notext`: the loader may patch code. */
  allowsTextRelocations?: boolean;
}

export function emptyLine(words: string[]): LinkLine {
  return {
    words,
    output: 'executable',
    inputs: [],
    libraryDirs: [],
    frameworkDirs: [],
    dependencyDirs: [],
    wholeArchives: [],
    refusedDefaults: [],
    roots: [],
    exports: [],
    exportListPaths: [],
    unreadLibraries: [],
    assigned: new Set(),
    mayStayUndefined: new Set(),
    alternateNames: new Map(),
    wrapped: new Set(),
    versionScriptPaths: [],
    excludedLibraries: [],
  };
}

/** One argument of the linker, and the word of the line that holds it. `-Wl,a,b` is one word with two. */
export interface Argument {
  text: string;
  /** Absent if the word holds other things too, so that the argument cannot be moved by itself. */
  word?: number;
}

export function wordSet(text: string): Set<string> {
  return new Set(text.trim().split(/\s+/));
}
