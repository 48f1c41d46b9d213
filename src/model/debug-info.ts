/** What debug information says of the definitions in a binary. */
import type { Language } from './declaration.js';
import type { Library, PlacedSymbol } from './library.js';
import type { Type } from './type.js';

/** A function or variable as its compiler saw it. */
export interface DebugDefinition {
  /** Its own name in the source. That of an alias's target, if `isAlias`. */
  name: string;
  /** The symbol has another name, and was matched by its address alone. */
  isAlias: boolean;
  /** A function's parameters are those that callers write: without `this`, and promoted if it has no prototype. */
  type: Type;
  /** The class that `this` points to. */
  owner?: Type;
  /** The file is relative to the folder of the compilation, if it is in that. */
  place?: { file: string; line: number };
  language: Language;
  /** The compiler's name and version. GCC adds its flags. */
  producer?: string;
}

/** Debug information that a library has or names, and that could not be used. */
export interface DebugProblem {
  library: Library;
  /** `absent` is a file that is not there, or is from another build. */
  cause: 'damaged' | 'absent';
  /** One line that names the file. */
  reason: string;
}

export interface DebugInfo {
  /** The libraries that have DWARF, in themselves or in a file of their own. */
  described: ReadonlySet<Library>;
  /** One of the others has its debug information in a PDB file, which is not read. */
  namesPdb: boolean;
  /** Reads only what the symbol leads to. Neither this nor a type's `definition` throws: damage goes to `problems`. */
  definitionOf(symbol: PlacedSymbol): DebugDefinition | undefined;
  /** Whether the symbol's member has proved damaged, so that nothing read from it can be trusted. */
  isDamaged(symbol: PlacedSymbol): boolean;
  /** What has been met so far: at most one for each library. */
  problems(): DebugProblem[];
}

export interface DebugOptions {
  /** False leaves debug information unread. */
  debugInfo?: boolean;
  /** Folders to search for separate debug files, before /usr/lib/debug. */
  debugDirs?: string[];
}
