/** A release's interface: what `diff` compares, and what a snapshot stores. */
import type { LinkSymbol } from './library.js';
import type { Target } from './target.js';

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
  /** The declaration's type, if headers were read and say all of it. */
  prototype?: string;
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
  /** Sorted. */
  symbols: ReleasedSymbol[];
}

/** A library as it was read for one run. */
export interface ReadLibrary extends ReleasedLibrary {
  /** The binary or snapshot that it was read from. */
  path: string;
  description: string;
  members: number;
  /** The inline and template copies that `symbols` leaves out. A snapshot does not record them. */
  copies?: Set<string>;
  /** The symbols that it defines and keeps to itself, where the file shows them. */
  withheld?: () => Set<string>;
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

/** What the rules of `diff` judge. */
export interface ReleaseDiff {
  gone: ReadLibrary[];
  fresh: ReadLibrary[];
}
