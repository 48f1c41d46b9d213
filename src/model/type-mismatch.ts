/** Where the types that headers declare are not those that the library was compiled with. */
import type { DebugDefinition, DebugProblem } from './debug-info.js';
import type { Declaration } from './declaration.js';
import type { PlacedSymbol } from './library.js';
import type { Match } from './match.js';
import type { AssessedChange } from './type-change.js';
import type { Type } from './type.js';

/** One way in which a definition is passed or stored otherwise than its declaration says. */
export type PrototypeFault = {
  /** Whether some program provably misbehaves. */
  isProven: boolean;
} & ({ part: 'parameters' } | { part: 'result' | 'variable' | `parameter ${number}`; declared: Type; defined: Type });

/** A declaration whose type both sides give. */
export interface TypedMatch {
  match: Match;
  symbol: PlacedSymbol;
  declared: Type;
  definition: DebugDefinition;
}

export interface PrototypeMismatch extends TypedMatch {
  faults: PrototypeFault[];
}

/** A variable whose symbol has fewer bytes than its declared type. */
export interface ShortVariable {
  match: Match;
  symbol: PlacedSymbol;
  declared: Type;
  declaredSize: number;
}

/** The header's type is on the left, and the library's on the right. */
export interface LayoutMismatch {
  change: AssessedChange;
  /** A definition that leads to the library's type. */
  symbol: PlacedSymbol;
  definition: DebugDefinition;
}

export interface DebugComparison {
  /** The declarations that were held against debug information. */
  compared: Declaration[];
  prototypes: PrototypeMismatch[];
  layouts: LayoutMismatch[];
}

export interface TypeComparison extends DebugComparison {
  shortVariables: ShortVariable[];
  problems: DebugProblem[];
}
