/** Phrases that the rules of `check` share. */
import { unique } from '../../model/collections.js';
import type { Declaration } from '../../model/declaration.js';
import type { PlacedSymbol } from '../../model/library.js';
import { listOf, memberLabel } from '../../model/phrases.js';

/** "k_open is declared", "k_open is bound by koffi". */
export function promiseOf({ name, binding }: Declaration): string {
  return binding === undefined ? `${name} is declared` : `${name} is bound through ${binding}`;
}

export function membersOf(symbols: readonly PlacedSymbol[]): string {
  return listOf(unique(symbols.map(memberLabel)));
}
