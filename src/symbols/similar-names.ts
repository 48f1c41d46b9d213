/** Finds the name that a missing one was probably meant to be. */
import { nearestSpelling } from '../model/spelling.js';

export interface SimilarName {
  name: string;
  /** `renamed`: the same but for a version, prefix, suffix or style. `misspelt`: a letter or two away. */
  likeness: 'renamed' | 'misspelt';
}

export function similarNameFinder(all: readonly string[]): (name: string) => SimilarName | undefined {
  const sets = Int32Array.from(all, letterSetOf);
  return (name) => {
    const letters = letterSetOf(name);
    const [stem, bare] = [stemOf(name), withoutPrefix(name)];
    const [stemLetters, bareLetters] = [letterSetOf(stem), letterSetOf(bare)];
    const related: string[] = [];
    const close: string[] = [];
    for (let index = 0; index < sets.length; index++) {
      const set = sets[index]!;
      if (set === bareLetters || (set & stemLetters) === stemLetters) related.push(all[index]!);
      if (differByFewLetters(letters, set) && Math.abs(all[index]!.length - name.length) <= 2) close.push(all[index]!);
    }
    const renamed =
      related.find((candidate) => stemOf(candidate) === stem) ??
      related.find((candidate) => candidate !== name && withoutPrefix(candidate) === name) ??
      related.find((candidate) => candidate === bare && bare.length > 3);
    if (renamed !== undefined && renamed !== name) return { name: renamed, likeness: 'renamed' };
    if (name.length < 5) return undefined;

    const misspelt = nearestSpelling(name, close, name.length < 12 ? 1 : 2);
    return misspelt === undefined ? undefined : { name: misspelt, likeness: 'misspelt' };
  };
}

/** k_open, K_Open, _k_open, k_open64 and k_open_v2 have one stem. */
function stemOf(name: string): string {
  return name.toLowerCase().replace(/(?:_v?\d+|64|2|_(?:ex|impl|internal|old|new))$|_/g, '');
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf('_', 1) + 1);
}

/** One bit for each letter in the name, whatever its case. */
function letterSetOf(name: string): number {
  let bits = 0;
  for (let index = 0; index < name.length; index++) bits |= 1 << (name.charCodeAt(index) & 31);
  return bits;
}

/** Two edits change at most four of the bits. */
function differByFewLetters(a: number, b: number): boolean {
  let difference = a ^ b;
  for (let cleared = 0; cleared < 4; cleared++) difference &= difference - 1;
  return difference === 0;
}
