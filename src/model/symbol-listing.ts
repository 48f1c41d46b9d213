import type { Library, LinkSymbol, Member } from './library.js';

/** What `symaudit symbols --format json` prints. */
export interface SymbolListing {
  schemaVersion: 1;
  /** One for each slice of each file. With `find`, only those that have the name. */
  files: ListedFile[];
  /** How many files were read. */
  fileCount: number;
  /** Why each file in a folder, or member of an archive, was left unread. */
  unread: string[];
  /** If `find` found nothing: a name that is spelt nearly the same. */
  nearestName?: string;
}

export interface ListedFile extends Pick<
  Library,
  'path' | 'kind' | 'description' | 'target' | 'slice' | 'soname' | 'needed'
> {
  members: ListedMember[];
}

export interface ListedMember extends Pick<Member, 'name' | 'ltoOnly'> {
  /** Sorted by name. */
  symbols: ListedSymbol[];
}

export interface ListedSymbol extends Omit<LinkSymbol, 'value'> {
  /** In hexadecimal, since a JSON number cannot hold 64 bits: "0x1a40". */
  value: string;
  /** With `demangle`, for a C++ name. */
  demangled?: string;
}
