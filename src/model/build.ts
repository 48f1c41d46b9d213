import type { Library, PlacedSymbol } from './library.js';
import type { Target } from './target.js';

/** The binaries that a user links together: a product's static build, say, or one slice of its shared build. */
export interface Build {
  /** For messages: "libk.a", "libcrypto.a and libssl.a". */
  label: string;
  target: Target;
  libraries: Library[];
  /** What a link can bind to, by the linker's spelling. */
  definitions: Map<string, PlacedSymbol[]>;
  /** The names in `definitions` that are defined more than once, or as a common symbol. */
  contested: Set<string>;
  /** Defined, but out of a link's reach: local, hidden or an old version. It is empty for names in `definitions`. */
  unreachable(symbol: string): PlacedSymbol[];
  /** What the libraries use, and `definitions` lacks. */
  references: Map<string, PlacedSymbol[]>;
  /** Whether a member that could not be used or read may hold this symbol, which is then reported only as that. */
  mayBeInBadMember(symbol: string): boolean;
}
