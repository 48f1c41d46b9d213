import type { Target } from '../model/target.js';
import { decodeName, demangle, isMangled, qualifiedName } from './decode.js';
import { IMPORT_PREFIX, undecorate } from './decoration.js';

export interface SourceName {
  /** Qualified for C++, without parameters or decoration. */
  name: string;
  /** The whole of a C++ name. */
  signature?: string;
}

/** What a programmer calls a symbol. */
export function sourceNameOf(symbol: string, target: Target): SourceName {
  const bare = symbol.startsWith(IMPORT_PREFIX) ? symbol.slice(IMPORT_PREFIX.length) : symbol;
  const decoded = isMangled(bare) ? decodeName(bare) : undefined;
  return decoded
    ? { name: qualifiedName(decoded.path), signature: demangle(bare) }
    : { name: undecorate(symbol, target).name };
}
