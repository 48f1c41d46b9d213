/** How findings about linker symbols name them. */
import type { Finding } from '../../model/finding.js';
import type { Target } from '../../model/target.js';
import { decodeName, demangle, isMangled, qualifiedName } from '../../names/decode.js';
import { undecorate } from '../../names/decoration.js';

/** As people know it: `k_open`, `k::put(char)`. */
export function displayName(symbol: string, target: Target): string {
  const { name } = undecorate(symbol, target);
  return isMangled(name) ? demangle(name) : name;
}

export function namesOf(symbol: string, target: Target): Pick<Finding, 'name' | 'symbol' | 'signature'> {
  const { name } = undecorate(symbol, target);
  const decoded = decodeName(name);
  return decoded ? { name: qualifiedName(decoded.path), symbol, signature: demangle(name) } : { name, symbol };
}
