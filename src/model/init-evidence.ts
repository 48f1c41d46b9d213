/**
 * Why `init` chose its headers.
 * - `installed`: the configured build lists them.
 * - `build-files`: the install rules name them, or they are in an include folder.
 * - `names`: only their names, and the exports that they declare, speak for them.
 * - `given`: the user named them.
 */
export type HeaderBasis = 'installed' | 'build-files' | 'names' | 'given';

/** An `#error` that keeps a header from being read. */
export interface StoppedHeader {
  file: string;
  line: number;
  message: string;
  /** How many exports the unread text names. */
  exports: number;
  /** The library's own definitions of the macros that the message names. */
  builtWith: string[];
}

/** How the headers that `init` chose compare with the libraries. */
export interface InitEvidence {
  basis: HeaderBasis;
  exports: number;
  /** Those of the exports that the headers declare. */
  declared: number;
  /** The headers left out that declare further exports. */
  otherHeaders: { file: string; exports: number }[];
  stopped: StoppedHeader[];
}
