import type { DecodedName } from '../../model/type.js';
import type { Declaration } from '../../model/declaration.js';
import type { PlacedSymbol } from '../../model/library.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import type { StringAbi } from '../../names/string-abi.js';

/** Why a C++ declaration has no symbol that a user's link can bind to. */
export type Cause =
  | { cause: 'absent'; isOutnumbered?: boolean }
  | { cause: 'unreachable' }
  | { cause: 'signature'; decoded: DecodedName; differences: string[] }
  | { cause: 'string-abi'; built: StringAbi }
  | { cause: 'kind'; defined: Declaration['kind'] }
  | { cause: 'c-linkage' }
  | { cause: 'dllimport' }
  | { cause: 'no-dllimport' };

/** `symbols` are the evidence: the definition that is hidden, or that differs. For `absent`, the library's own uses. */
export type Fault = Cause & { declaration: CppDeclaration; symbols: PlacedSymbol[] };

export function faultsOf<Name extends Cause['cause']>(
  faults: readonly Fault[],
  cause: Name,
): (Fault & { cause: Name })[] {
  return faults.filter((fault): fault is Fault & { cause: Name } => fault.cause === cause);
}
