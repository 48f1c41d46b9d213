/** A release's interface: what `diff` compares, and what a snapshot stores. */
import type { Identity } from './decoded-name.js';
import type { LinkSymbol } from './library.js';
import type { DeclaredTypes, TypeDiff, TypeSet } from './released-types.js';
import type { Severity } from './rule.js';
import type { StoredTypes } from './stored-types.js';
import type { Target } from './target.js';
import type { Type } from './type.js';

/** libtool's current, revision and age. */
export interface VersionInfo {
  current: number;
  revision: number;
  age: number;
}

export interface ReleasedSymbol {
  /** The linker's spelling, without `__imp_` or a version. */
  symbol: string;
  kind: LinkSymbol['kind'];
  /** The bytes of a variable or table, where the format records them. */
  size?: number;
  /** An ELF symbol version. */
  version?: string;
  /** Kept for the programs that were linked against it; a new link cannot bind to it. */
  isOldVersion?: boolean;
  /** Set only if Windows programs import it by this number, and not by name. */
  ordinal?: number;
  /** Known to be no part of the public API. */
  isInternal?: boolean;
  /** The declaration's type, if headers were read. */
  type?: Type;
  isStaticMember?: boolean;
  /** Those two as text, for snapshots and messages. */
  prototype?: string;
  /** A name in that C++ type could not be resolved, so it only leads to other types, and is not judged itself. */
  isPartlyKnown?: boolean;
  /** The declaration's calling convention, unless that is the target's default. */
  convention?: string;
  /** The definition's type, from debug information. */
  debugType?: Type;
  /** That as text, in a snapshot, where it is not the same as `prototype`. */
  debugPrototype?: string;
}

export interface ReleasedLibrary {
  /** Without its folder. */
  file: string;
  /** An import library is `shared`, and loose objects are one `static` library. */
  linkage: 'shared' | 'static';
  target: Target;
  slice?: string;
  /** The soname, install name or DLL name. */
  soname?: string;
  versionInfo?: VersionInfo;
  /** ELF: the symbol versions that it needs of each library that it loads. Absent if that is not known. */
  neededVersions?: Record<string, string[]>;
  /** Sorted. */
  symbols: ReleasedSymbol[];
}

/** A library as a snapshot holds it. */
export interface StoredLibrary extends ReleasedLibrary, StoredTypes {}

/** A library as it was read for one run. */
export interface ReadLibrary extends ReleasedLibrary {
  /** The binary or snapshot that it was read from. */
  path: string;
  description: string;
  members: number;
  /** The format's version, if it was read from a snapshot. */
  snapshotVersion?: number;
  /** Its types by its headers, and by its debug information. */
  declared?: DeclaredTypes;
  compiled?: TypeSet;
  /** Debug information is read as it is needed. If some has proved damaged, this is the library without that. */
  withoutDamage?: () => ReadLibrary | undefined;
  /** A snapshot's types are spelled without their typedefs, which it lists apart. */
  typedefs?: StoredTypes['typedefs'];
  /** The inline and template copies that `symbols` leaves out. A snapshot does not record them. */
  inlineCopies?: Set<string>;
  /** The names that it defines but does not export, where the file shows them. */
  localNames?: () => Set<string>;
  /** What it needs those versions for. A snapshot does not record that. */
  versionedReferences?: () => { symbol: string; version: string }[];
  /** What members that cannot be read define: the names in the archive's index, or anything if that has none. */
  unread?: { names: Set<string>; mayBeAnything: boolean };
}

/** Reads `C`, `C:R` or `C:R:A` as libtool does: numbers of up to five digits, and an age no greater than current. */
export function parseVersionInfo(text: string): VersionInfo | undefined {
  if (!/^(?:0|[1-9]\d{0,4})(?::(?:0|[1-9]\d{0,4})){0,2}$/.test(text)) return undefined;
  const [current = 0, revision = 0, age = 0] = text.split(':').map(Number);
  return age <= current ? { current, revision, age } : undefined;
}

export function formatVersionInfo({ current, revision, age }: VersionInfo): string {
  return `${current}:${revision}:${age}`;
}

/** The part of a semantic version that has to go up. */
export type VersionStep = 'major' | 'minor' | 'patch';

/** One function, variable or class, with those of its symbols that a change touches. It is named for the first. */
export interface Entity extends Identity {
  symbols: [ReleasedSymbol, ...ReleasedSymbol[]];
  isInternal: boolean;
}

export interface SymbolChange {
  /** Completes a sentence that starts with the symbol's name. */
  text: string;
  /** Completes a heading that starts with a number of symbols. */
  group: string;
  /** `text` says too much more than `group` for reports to fold it into a list of names. */
  isListedSingly?: boolean;
  /** For a public symbol, under an unchanged soname. */
  severity: Severity;
  step: VersionStep;
  consequence?: string;
}

/** What one library lost, changed and gained between two releases. */
export interface LibraryDiff {
  old: ReadLibrary;
  next: ReadLibrary;
  removed: Entity[];
  /** The most severe change comes first. */
  changed: { entity: Entity; changes: [SymbolChange, ...SymbolChange[]] }[];
  added: Entity[];
  types: TypeDiff;
  /** What the public changes call for. */
  step: VersionStep;
}

/** The rules of `diff` see each library alone, so that findings can be merged across builds, and then the whole. */
export type ReleaseDiff =
  | ({ scope: 'library' } & LibraryDiff)
  | { scope: 'release'; libraries: LibraryDiff[]; removed: ReadLibrary[]; added: ReadLibrary[] };
