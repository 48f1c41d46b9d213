/**
 * - `own`: the library's.
 * - `absent`: the library's, though it defines nothing of it.
 * - `plugin`: entry points that the library looks up at run time, for others to define.
 * - `dependency`: another library's, which one of the library's own includes.
 * - `other-package`: found where several packages install, with nothing to show that it is this one's.
 * - `dormant`: users never get it, as every include of it is in a branch that is off.
 * - `unread`: it could not be included, for an `#error` or another platform's SDK.
 */
export type HeaderRole = 'own' | 'absent' | 'plugin' | 'dependency' | 'other-package' | 'dormant' | 'unread';

/** Whose a header is, and the evidence. */
export interface HeaderScope {
  file: string;
  role: HeaderRole;
  /** A clause: "the library defines 12 of its 14 declarations". */
  reason: string;
  /** Those that need a symbol. */
  declarations: number;
  /** How many of the library's exports it declares. For an unread header, how many its text names. */
  exports: number;
}

/** Whether its declarations are held against the library. */
export function isAudited({ role }: Pick<HeaderScope, 'role'>): boolean {
  return role === 'own' || role === 'absent' || role === 'plugin';
}

/** Where headers were found that the user did not name: in a prefix with only the library and its dependencies, or in a shared one. */
export type HeaderSearchPlace = 'among-dependencies' | 'among-other-packages';

/** Named by itself, under a named folder, or only included by a header that is. */
export type HeaderOrigin = 'named' | 'folder' | 'included';

/** What reading a header shows of whose it is. A file of FFI bindings has none of this. */
export interface HeaderEvidence {
  origin?: HeaderOrigin;
  /** The paths of the library's headers that it includes, under any conditions. */
  includes?: string[];
  /** The headers that it includes from beside or below itself, and that are neither audited, excluded nor the system's. */
  unauditedIncludes?(): { path: string; text: string }[];
  /** Why users never get it, as a clause. */
  dormancy?: string;
  /** It reads as C too, and is C++ because the library defines its functions so. */
  isCppByLinkage?: boolean;
  /** It is C, and the library has nothing of what it declares under `#ifdef __cplusplus`. */
  hasAbsentCppHalf?: boolean;
}

export interface UnreadHeader {
  path: string;
  text: string;
  reason: string;
}

/** The languages in which a library defines its functions, for telling the language of its headers. */
export interface LinkageEvidence {
  hasCpp(): boolean;
  /** For a function outside any namespace. */
  linkageOf(name: string): 'c' | 'c++' | undefined;
  /** For a function whose innermost class or namespace is `owner`. A destructor counts under its class's name. */
  definesIn(owner: string, name: string): boolean;
}
