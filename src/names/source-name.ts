import type { Target } from '../model/target.js';
import { decodeName, demangle, isMangled, qualifiedName } from './decode.js';
import { IMPORT_PREFIX, undecorate } from './decoration.js';
import { familiarName } from '../types/familiar.js';

export interface SourceName {
  /** Qualified for C++, without parameters or decoration. */
  name: string;
  /** The whole of a C++ name. */
  signature?: string;
}

/** What a programmer calls a symbol. */
export function sourceNameOf(symbol: string, target: Target): SourceName {
  if (symbol[0] !== '_' && target.format !== 'coff') return { name: symbol };
  const bare = symbol.startsWith(IMPORT_PREFIX) ? symbol.slice(IMPORT_PREFIX.length) : symbol;
  const decoded = isMangled(bare) ? decodeName(bare) : undefined;
  if (!decoded) return { name: undecorate(symbol, target).name };
  const isPlain = decoded.role === 'function' && !decoded.isLocal && !decoded.isInstantiation;
  return { name: qualifiedName(decoded.path), signature: isPlain ? familiarName(decoded) : demangle(bare) };
}
