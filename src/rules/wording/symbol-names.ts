/** How findings about linker symbols name them. */
import { unique } from '../../model/collections.js';
import type { Finding } from '../../model/finding.js';
import type { PlacedSymbol } from '../../model/library.js';
import { libraryLabel } from '../../model/phrases.js';
import type { Target } from '../../model/target.js';
import { sourceNameOf } from '../../names/source-name.js';

/** File names, or whole paths where two libraries have one file name. */
export function labelsOf(definitions: readonly PlacedSymbol[]): string[] {
  const names = definitions.map(({ library }) => libraryLabel(library));
  return unique(names).length === names.length ? names : definitions.map(({ library }) => library.path);
}

/** As people know it: `k_open`, `k::put(char)`. */
export function displayName(symbol: string, target: Target): string {
  const { name, signature } = sourceNameOf(symbol, target);
  return signature ?? name;
}

export function namesOf(symbol: string, target: Target): Pick<Finding, 'name' | 'symbol' | 'signature'> {
  return { ...sourceNameOf(symbol, target), symbol };
}
