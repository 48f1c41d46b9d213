import type { Library, PlacedSymbol } from './library.js';

/** What happens to a program that uses two libraries with one name. */
export type Outcome =
  /** Two objects, which every link takes whole. */
  | 'link-fails'
  /** The linker binds every use to one copy, or fails if it comes to need both. */
  | 'first-serves-both'
  /** A common symbol becomes one variable with the other definition. */
  | 'merged'
  /** The loader binds a shared library's own uses to the other copy. */
  | 'interposed'
  | SafeOutcome;

/** What keeps each library with its own copy, or shows that replacing it is intended. */
export type SafeOutcome = 'weak' | 'versions' | 'visibility' | 'two-level-namespace' | 'dll-binding';

/** One name that rival libraries define. */
export interface Collision {
  symbol: string;
  /** One for each library, in the order given. */
  definitions: PlacedSymbol[];
  /** The two of them that do the most harm, in the same order. */
  pair: [PlacedSymbol, PlacedSymbol];
  outcome: Outcome;
}

/** A file in a folder that could not be read as a library. */
export interface UnreadFile {
  path: string;
  /** The refusal that naming this file by itself would have got. */
  reason: string;
}

/** What the rules of `clash` judge. */
export interface ClashContext {
  libraries: readonly Library[];
  unread: readonly UnreadFile[];
  /** The libraries that can meet in one program. */
  platforms: readonly (readonly Library[])[];
  /** A list for each platform. */
  collisions: readonly (readonly Collision[])[];
}

/** How to give one library's colliding names a prefix. */
export interface RenamePlan {
  library: string;
  /** The tool that can rewrite this format. */
  tool: 'objcopy' | 'llvm-objcopy';
  renames: Rename[];
}

export interface Rename {
  symbol: string;
  newSymbol: string;
  /** The identifiers in source. Absent where a macro cannot redirect callers, as for C++ names. */
  macro?: { name: string; newName: string };
}
