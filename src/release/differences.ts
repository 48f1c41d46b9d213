/** How a symbol that both releases have may differ between them. */
import { countOf, withCommas } from '../model/phrases.js';
import type { ReadLibrary, ReleasedSymbol } from '../model/release.js';
import type { Severity } from '../model/rule.js';
import { decodeSymbol, isClassTable } from '../names/identity.js';
import { compareTypes, onlyGainsResult } from './prototypes.js';

/** The part of a semantic version that has to go up. */
export type Step = 'major' | 'minor' | 'patch';

export interface Difference {
  /** Completes a sentence that starts with the symbol's name. */
  text: string;
  /** Completes a heading that starts with a number of symbols. */
  group: string;
  /** A list of names would not say enough. */
  isToldApart?: boolean;
  /** For a public symbol, under an unchanged soname. */
  severity: Severity;
  step: Step;
  consequence?: string;
}

const KINDS = { function: 'a function', data: 'a variable', tls: 'a thread-local variable' };
const DOUBTS = {
  alike: 'Values are passed as before, but may not mean the same.',
  unknown: 'That does no harm if the types are laid out alike, which their names do not show.',
  different: undefined,
};

export function differencesOf(old: ReleasedSymbol, next: ReleasedSymbol, library: ReadLibrary): Difference[] {
  const found = [
    kindChange(old, next) ?? typeChange(old, next, library),
    sizeChange(old, next, library),
    versionChange(old, next),
    ordinalChange(old, next),
  ];
  return found.filter((difference) => difference !== undefined);
}

function kindChange({ kind: old }: ReleasedSymbol, { kind: next }: ReleasedSymbol): Difference | undefined {
  if (old === next || old === 'unknown' || next === 'unknown') return undefined;
  return {
    text: `was ${KINDS[old]}, and is now ${KINDS[next]}`,
    group: 'changed in kind',
    severity: 'error',
    step: 'major',
  };
}

function sizeChange(
  old: ReleasedSymbol,
  next: ReleasedSymbol,
  { linkage, target }: ReadLibrary,
): Difference | undefined {
  if (!old.size || !next.size || old.size === next.size) return undefined;
  const text = `${next.size > old.size ? 'grew' : 'shrank'} from ${withCommas(old.size)} to ${countOf(next.size, 'byte')}`;
  const change = { text, group: 'changed in size', step: 'major' } as const;
  const decoded = decodeSymbol(old.symbol, target);
  if (decoded && isClassTable(decoded)) {
    const consequence =
      'Its virtual functions or its bases changed, which breaks the classes that programs derive from it.';
    return { ...change, severity: 'warning', consequence };
  }
  if (linkage === 'static' || old.kind === 'tls') return { ...change, severity: 'warning' };
  return { ...change, severity: 'error', consequence: 'A program that uses it holds its own copy, of the old size.' };
}

function versionChange({ version: old }: ReleasedSymbol, { version: next }: ReleasedSymbol): Difference | undefined {
  if (old === next) return undefined;
  if (old === undefined) {
    const text = `now has the version ${next}`;
    return { text, group: `now have the version ${next}`, severity: 'note', step: 'patch' };
  }
  const text = next === undefined ? `lost the version ${old}` : `moved from version ${old} to ${next}`;
  return { text, group: text, severity: 'error', step: 'major', consequence: `Programs ask the loader for ${old}.` };
}

function ordinalChange({ ordinal: old }: ReleasedSymbol, { ordinal: next }: ReleasedSymbol): Difference | undefined {
  if (old === undefined || next === undefined || old === next) return undefined;
  return {
    text: `moved from ordinal ${old} to ${next}`,
    group: 'moved to other ordinals',
    severity: 'error',
    step: 'major',
    consequence: 'Programs import it by its ordinal, and will get whatever has that now.',
  };
}

function typeChange(
  { prototype: old, symbol }: ReleasedSymbol,
  { prototype: next }: ReleasedSymbol,
  { target }: ReadLibrary,
): Difference | undefined {
  if (old === undefined || next === undefined || old === next) return undefined;
  const text = `changed type from ${old} to ${next}`;
  const likeness = compareTypes(old, next, target, decodeSymbol(symbol, target) !== undefined);
  if (likeness === 'same') {
    const group = 'changed type, to no effect on compiled programs';
    return { text, group, severity: 'note', step: 'patch', consequence: 'Compiled programs are not affected.' };
  }
  const change = { text, group: 'changed type', isToldApart: true, step: 'major' } as const;
  const consequence = onlyGainsResult(old, next) ? 'Compiled programs ignore the new result.' : DOUBTS[likeness];
  return { ...change, severity: consequence ? 'warning' : 'error', consequence };
}
