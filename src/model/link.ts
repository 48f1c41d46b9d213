/** A link that is replayed, not run: what went in, what the linker made of it, and what it could not find. */
import { unique } from './collections.js';
import type { LaterCopy } from './dependencies.js';
import type { ListEntry } from './export-list.js';
import type { AbsoluteRelocation, Library, LinkSymbol, Member, PlacedSymbol } from './library.js';
import type { SystemVariant, Target } from './target.js';

export const LINKER_LABELS = {
  bfd: 'GNU ld',
  gold: 'gold',
  lld: 'lld',
  mold: 'mold',
  ld64: "Apple's ld",
  link: 'link.exe',
} as const;

export type LinkerName = keyof typeof LINKER_LABELS;

export type LinkOutput = 'executable' | 'shared' | 'relocatable';

/** Some words of the command; `end` is one past the last. */
export interface WordRange {
  start: number;
  end: number;
}

/** One binary at one place on the line. A script that stands for several gives one of these for each. */
export interface LinkInput {
  library: Library;
  /** As the line spells it: `-lfoo`, or a path. */
  spelling: string;
  /** Added by the driver, or at an object's request. */
  isImplicit: boolean;
  /** It gives only the members that are needed. */
  isLazy: boolean;
  /** A shared library that is dropped unless it is needed at this place. */
  isAsNeeded: boolean;
  /** Neighbours with one number are searched again until nothing more resolves. */
  group?: number;
  /** Absent unless it has words of the line to itself. */
  words?: WordRange;
}

/** An object, archive member or shared library that is part of the link. */
export interface Linked {
  input: LinkInput;
  library: Library;
  member: Member;
  /** Absent if it is linked whether needed or not. */
  pulledBy?: Reference;
  /** Apple's `-ObjC` links it, needed or not. */
  isForObjC?: boolean;
}

/** One use of a name, by something linked or by a flag. */
export interface Reference {
  /** After `--wrap`, and as `name@VERSION` if it asks for a version. */
  name: string;
  /** It pulls nothing in, and may stay undefined. */
  isWeak: boolean;
  from?: Linked;
  symbol?: LinkSymbol;
  flag?: string;
  /** It pulls a definition in if there is one, as `-u` does, and may stay undefined. */
  isOptional?: boolean;
}

export interface Definition extends PlacedSymbol {
  owner: Linked;
}

/** One linker's reading of the line. */
export interface Resolution {
  linker: LinkerName;
  /** In the order that the linker takes them. */
  linked: Linked[];
  /** The winner of each name. */
  definitions: Map<string, Definition>;
  /** Names with several strong definitions in the link, winner first. */
  duplicates: Map<string, Definition[]>;
  references: Map<string, Reference[]>;
}

/** A name that is used, and that nothing in the link defines. */
export interface Gap {
  name: string;
  references: [Reference, ...Reference[]];
  /**
   * - `fails`: the linker refuses the line.
   * - `deferred`: the output is a shared library, which may leave the name to the loader.
   * - `dropped`: only code that the linker discards uses it.
   * - `droppable`: the linker discards unused code, which this may be.
   * - `unknown`: something that could not be read may define it.
   */
  effect: 'fails' | 'deferred' | 'dropped' | 'droppable' | 'unknown';
  /** Its definition, if that is on the line but comes too early. */
  tooEarly?: Definition;
  /** A shared library that has it and that another one loads, which is not enough for the linker. */
  loadedDefiner?: Linked;
  /** A library that the name's user loads, and that the linker cannot find. */
  lostDependency?: string;
  /** The flag or version script that keeps its definition from the shared library that needs it. */
  localizedBy?: string;
  laterCopy?: LaterCopy;
  remedy?: Remedy;
}

/** What the line lacks. */
export interface Remedy {
  /** The word to add: `-lm`, `-fopenmp`, a path. */
  flag: string;
  /** The library that has the name, for people. */
  label: string;
  /** Found by searching folders, so the name may be a coincidence. */
  isGuess?: boolean;
}

/** A member whose code cannot go into this output. */
export interface PositionDependent {
  linked: Linked;
  /** The first of `count` that the linker refuses. */
  relocation: AbsoluteRelocation;
  count: number;
  /** False if the linker may discard that code first. */
  isCertain: boolean;
}

/** The line with the libraries that it lacks, in an order that a single-pass linker accepts. */
export interface Correction {
  words: string[];
  folder?: string;
  /** The flags of its remedies, and of those that the added libraries need in turn. */
  added: string[];
  /** False if it is enough to put `added` at the end. */
  isReordered: boolean;
  /** For each set of libraries that need one another, references that lead around it. */
  cycles: { reference: Reference; definition: Definition }[][];
}

/** All the version scripts of a line, which may be none. */
export interface VersionScript {
  format: 'version-script';
  paths: string[];
  entries: ListEntry[];
  /** The names of its nodes. */
  versions: string[];
  /** `--no-undefined-version`. Absent until the line says. */
  refusesUndefined?: boolean;
}

/** What the link takes of the line's own objects and archives, and never uses. */
export interface UnusedCode {
  /** The global functions of archive members. `isCollectible` says that nothing else in the section is used either. */
  functions: { linked: Linked; symbol: LinkSymbol; isCollectible: boolean }[];
  /** The sizes of the sections that `--gc-sections` drops. */
  collectibleBytes: number;
  /** The line has that flag. */
  isCollected: boolean;
  /** How many objects do not show what they use. */
  unread: number;
}

export interface LinkResult {
  resolution: Resolution;
  gaps: Gap[];
}

/** What the rules of `link` judge. */
export interface Replay extends LinkResult {
  target: Target;
  /** The Apple system that the line asks for, if it names one. */
  appleSystem?: SystemVariant;
  output: LinkOutput;
  /** Where the line runs, if that is not the working folder. The paths of its inputs count from there. */
  folder?: string;
  inputs: LinkInput[];
  /** The line calls a compiler, not the linker itself. */
  isDriver: boolean;
  allowsDuplicates: boolean;
  /** The same line under a linker of the other kind, where the target has both kinds. */
  elsewhere?: LinkResult;
  correction?: Correction;
  /** Libraries that the line names or implies, that this host lacks, and that no table describes in full. `c` is the C runtime. */
  unread: string[];
  positionDependent: PositionDependent[];
  /** Absent if versions come from where they are not read, such as a linker script. */
  versionScript?: VersionScript;
  /** Names that `--defsym` and linker scripts define. */
  assigned: string[];
  /** The shared libraries that `--as-needed` leaves out, and that no other library loads. */
  droppedLibraries: Library[];
  /** Those that the output needs, and whose soname is the name of no file. */
  unloadableLibraries: Library[];
  /** Whether `/NODEFAULTLIB` keeps objects from asking for this library. */
  refusesDefault?(library: string): boolean;
  isSystemLibrary(library: Library): boolean;
  /** This reads every relocation of the line. */
  findUnusedCode(): UnusedCode;
}

/** The libraries that the line itself names, as opposed to those that a driver adds. */
export function namedLibrariesOf(inputs: readonly LinkInput[]): Library[] {
  return unique(inputs.filter(({ isImplicit }) => !isImplicit).map(({ library }) => library));
}
