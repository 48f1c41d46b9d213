/** Where types are not known, how they are spelled still hints at which overload a symbol is. */
import { spellSignature } from '../types/spell.js';
import type { FunctionSignature } from '../model/type.js';

/** The words and signs that one signature has and the other lacks. `const_iterator` counts as two words. */
export function spellingDistance(declared: FunctionSignature, defined: FunctionSignature): number {
  const surplus = new Map<string, number>();
  const count = (signature: FunctionSignature, step: number): void => {
    for (const word of spellSignature(signature).match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|-?\d+|[*&]/g) ?? []) {
      const key = word.toLowerCase();
      surplus.set(key, (surplus.get(key) ?? 0) + step);
    }
  };
  count(declared, 1);
  count(defined, -1);
  return [...surplus.values()].reduce((sum, each) => sum + Math.abs(each), 0);
}
