import type { SourceName } from '../model/decoded-name.js';
import type { Target } from '../model/target.js';
import { familiarName } from '../types/familiar.js';
import { spellPath } from '../types/spell.js';
import { decodeName, demangle } from './decode.js';
import { bareNameOf } from './decoration.js';

/** What a programmer calls a symbol. Unlike `identify`, it abridges the standard library's types. */
export function sourceNameOf(symbol: string, target: Target): SourceName {
  const bare = bareNameOf(symbol, target);
  const decoded = decodeName(bare);
  if (!decoded) return { name: bare };
  const isPlain = decoded.role === 'function' && !decoded.isLocal && !decoded.isInstantiation;
  return { name: spellPath(decoded.path), signature: isPlain ? familiarName(decoded) : demangle(bare) };
}
