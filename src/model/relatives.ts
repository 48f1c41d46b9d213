import type { Library } from './library.js';

/** Another build of some of the audited libraries: their static twin, say, or the server's beside the client's. */
export interface Variant {
  libraries: Library[];
  /** The audited libraries in whose place a user would link these. */
  replaces: Library[];
}

/** Libraries that are no part of a build, and tell something of a name that it lacks. Each is read when asked for. */
export interface Relatives {
  /** Those that the user named, and the static twin that lies beside a shared library. */
  variants(): Variant[];
  /** What the shared twin of an archive loads, which the archive itself cannot record. Absent without a twin. */
  twinDependencies(): { defining(symbol: string): Library | undefined; unread: string[] } | undefined;
  /** A library in the same folder that defines the symbol. It may word advice, and no more. */
  neighbourDefining(symbol: string): Library | undefined;
}
