/** How findings about linker symbols name them. */
import type { Finding } from '../../model/finding.js';
import type { Target } from '../../model/target.js';
import { sourceNameOf } from '../../names/source-name.js';

/** As people know it: `k_open`, `k::put(char)`. */
export function displayName(symbol: string, target: Target): string {
  const { name, signature } = sourceNameOf(symbol, target);
  return signature ?? name;
}

export function namesOf(symbol: string, target: Target): Pick<Finding, 'name' | 'symbol' | 'signature'> {
  return { ...sourceNameOf(symbol, target), symbol };
}
