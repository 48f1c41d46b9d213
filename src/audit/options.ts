import type { DebugOptions } from '../model/debug-info.js';
import type { HeaderOptions } from '../model/declaration.js';
import type { FileSystem } from '../model/file-system.js';
import type { HeaderSearchPlace } from '../model/header-scope.js';

/** What every job takes. */
export interface JobOptions {
  /** Where inputs are read from; the disk by default. */
  files?: FileSystem;
  /** The one slice of a universal file to read. */
  arch?: string;
  /** Called as the job moves on, with what it is about to do. */
  onProgress?: (step: string) => void;
}

export interface CheckOptions extends JobOptions, HeaderOptions, DebugOptions {
  /** Headers, folders, binaries, export lists and FFI bindings, in any order. */
  paths: string[];
  /** Folders or files of the implementation, searched to say why a definition is absent. */
  sources?: string[];
  /** Libraries that the audited ones may use: paths, or `-lname` and `-Ldir` flags. */
  dependencies?: string[];
  /** All dependencies are named, so any reference that they leave unresolved is an error. */
  noUndefined?: boolean;
  /** Link flags that are known to be all that a static link gets; they apply to static builds only. */
  staticDependencies?: string[];
  /** Macros that only users of the static build define, as pkg-config's `Cflags.private` gives them. */
  staticDefines?: string[];
  /** What a shared build need not have: names with wildcards, headers, or a macro that marks or guards it. */
  staticOnly?: string[];
  /** Where to add a library that is lacking, for advice: "Libs.private in k.pc". */
  dependencyOrigin?: { shared: string; static: string };
  /** Every global name should start with one of these. */
  prefixes?: string[];
  /** Judge only the binaries, if `paths` holds no header. */
  allowNoHeaders?: boolean;
  /** The headers in `paths` were searched for, so each must be shown to be the library's. */
  headersFound?: HeaderSearchPlace;
}
