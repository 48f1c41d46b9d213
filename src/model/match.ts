/** What a link would make of a declaration, in one shape for C and C++. */
import type { CppClass, Declaration } from './declaration.js';
import type { CodeItem } from './inline-code.js';
import type { PlacedSymbol } from './library.js';

export interface Match {
  declaration: Declaration;
  /**
   * - `defined`: the build has its symbol. With a `cause`, that symbol is of no use all the same.
   * - `provided`: a dependency or the system has it.
   * - `unknown`: it may be in a part of the build that could not be read.
   * - `undefined`: the build lacks it. A `cause` says what the build has instead.
   */
  state: 'defined' | 'provided' | 'unknown' | 'undefined';
  /** The symbol that callers ask for. Absent if it is mangled, since C++ is matched by decoding. */
  symbol?: string;
  /** Its definitions, or those that `cause` speaks of. With neither, the library's own uses of it. */
  symbols: PlacedSymbol[];
  cause?: Cause;
  /** Whether some program that uses the headers is affected, so that a rule reports it. */
  isFault: boolean;
  /** Why the fault is only suspected, in sentences. */
  doubts?: string[];
  /** Why no user is meant to call it. */
  excuse?: Excuse;
  /** Inline code that uses it, and so overrules the excuse that it would have. */
  inlineCaller?: CodeItem;
  /** An overload that might own the symbol which went to another, as not all their types are known. */
  isOutnumbered?: boolean;
}

/** A reason from the list in src/match/excuses, which makes a fault a warning. */
export interface Excuse {
  /** In a sentence. */
  reason: string;
  /** Code that names it does not overrule this: an assertion's own macro does so. */
  isFinal?: boolean;
  help?: string;
  /** As in a Finding. */
  group?: string;
}

/** Why a name cannot be linked. `check` and `link` take these from one list, in src/symbols/causes. */
export interface Cause {
  id: string;
  /** Decides which rule of `check` reports it. A `hint` proves nothing. */
  category: 'unread' | 'unreachable' | 'linkage' | 'signature' | 'kind' | 'hint';
  /** The definitions that it speaks of. */
  symbols: PlacedSymbol[];
  /** Completes "It is declared ...", where the declaration is half of the conflict: "with C++ linkage". */
  declared?: string;
  /** What the libraries have, as a clause: "libk.a(k.o) defines it with C linkage". */
  found: string;
  details?: string[];
  help?: string;
  /** As in a Finding. */
  group?: string;
}

export type ClassTable = 'vtable' | 'typeinfo';

/** A class whose functions the build has, and whose vtable or typeinfo it does not offer. */
export interface MissingTables {
  owner: CppClass;
  tables: ClassTable[];
  /** The file name of the library that defines the class's members. */
  library: string;
  /** They are in a shared library that keeps them to itself; otherwise they were never emitted. */
  isHidden: boolean;
  /** The hidden symbol, unless the library is stripped. */
  symbol?: PlacedSymbol;
  /** Whether code that users compile from the headers refers to one of them. */
  isNeeded: boolean;
}
