import type { Library } from './library.js';
import type { Target } from './target.js';

/** A library that would define a symbol if it were linked. */
export interface Candidate {
  /** `-lm` */
  flag: string;
  /** It comes with the compiler or the operating system. */
  isSystem: boolean;
}

/** A file that has a symbol, and that `-l` passes over because it finds another of that name first. */
export interface LaterCopy {
  flag: string;
  found: string;
  path: string;
}

/** What stands behind one build of a library. Files are read only when a question needs them. */
export interface Dependencies {
  /** All of them are named, so that a reference which they leave unresolved fails every link. */
  areComplete: boolean;
  /** Where a lacking one should be added: "Libs.private in k.pc". */
  origin?: string;
  /** Those that were found, other than the system's. */
  libraries(): Library[];
  /** Those that were not, each with what asked for it. */
  unread(): { name: string; wantedBy: string; reason: string }[];
  /** The name of the linked library that defines a symbol. */
  providerOf(symbol: string): string | undefined;
  /** Whether a library that `providerOf` named is only loaded by another. Linkers do not look there for a program's names. */
  isIndirect?(provider: string): boolean;
  /** Whether looking the symbol up in the loaded library finds it in one that this loads. */
  isLoadedAlong(symbol: string): boolean;
  /** The system library that defines a symbol, linked or not, as after `-l`. */
  systemLibraryOf(symbol: string): string | undefined;
  /** Where the platform is a guess, another that it may be and whose C library has the symbol. */
  rivalSystemWith?(symbol: string): Target | undefined;
  /** The file that the loader would take for a soname: a dependency, or else this host's system library. */
  loadedAs?(soname: string): Library | undefined;
  laterCopyWith?(symbol: string): LaterCopy | undefined;
  candidateFor(symbol: string, sourceName: string): Candidate | undefined;
}
