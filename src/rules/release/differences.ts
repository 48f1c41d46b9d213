/** How a symbol that both releases have may differ between them. */
import { countOf, withCommas } from '../../model/phrases.js';
import type { ReadLibrary, ReleasedSymbol } from '../../model/release.js';
import type { Severity } from '../../model/rule-catalog.js';
import { decodeSymbol, isClassTable } from './identity.js';

/** The part of a semantic version that has to go up. */
export type Step = 'major' | 'minor' | 'patch';

export interface Difference {
  /** Completes a sentence that starts with the symbol's name. */
  text: string;
  /** Completes a heading that starts with a number of symbols. */
  group: string;
  /** For a public symbol, under an unchanged soname. */
  severity: Severity;
  step: Step;
  consequence?: string;
}

const KINDS = { function: 'a function', data: 'a variable', tls: 'a thread-local variable' };

export function differencesOf(old: ReleasedSymbol, next: ReleasedSymbol, library: ReadLibrary): Difference[] {
  const found = [
    kindChange(old, next) ?? typeChange(old, next, library),
    sizeChange(old, next, library),
    versionChange(old, next),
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

function typeChange(
  { prototype: old }: ReleasedSymbol,
  { prototype: next }: ReleasedSymbol,
  library: ReadLibrary,
): Difference | undefined {
  if (old === undefined || next === undefined || old === next) return undefined;
  const text = `changed type from ${old} to ${next}`;
  const [before, after] = [withoutQualifiers(old), withoutQualifiers(next)];
  if (before === after || isSpelledOut(before, after) || isSpelledOut(after, before)) {
    const consequence = 'Compiled programs are not affected.';
    return {
      text,
      group: 'changed type, to no effect on compiled programs',
      severity: 'note',
      step: 'patch',
      consequence,
    };
  }
  const change = { text, group: 'changed type', step: 'major' } as const;
  if (onlyGainsResult(before, after))
    return { ...change, severity: 'warning', consequence: 'Compiled programs ignore the new result.' };
  if (asPassed(before, library) !== asPassed(after, library)) return { ...change, severity: 'error' };
  return { ...change, severity: 'warning', consequence: 'Values are passed as before, but may not mean the same.' };
}

function withoutQualifiers(type: string): string {
  return type.replace(/\b(?:const|volatile)\b ?/g, '').replace(/\* /g, '*');
}

/** Whether `full` only fills in what `vague` leaves open: `int ()` or `int []`. */
function isSpelledOut(vague: string, full: string): boolean {
  if (vague.endsWith('()')) return full.startsWith(vague.slice(0, -1));
  return vague === full.replace(/\[[^\]]*\]/, '[]');
}

/** A struct comes back through a hidden parameter, and on x86 a floating-point number on a stack that callers must pop. */
function onlyGainsResult(old: string, next: string): boolean {
  const parameters = old.replace(/^void (?=\()/, '');
  return (
    next.endsWith(parameters) &&
    /^[\w ]*(?:\*|\b(?:int|long|short|char|_Bool) )$/.test(next.slice(0, -parameters.length))
  );
}

/** Gives one spelling to types that registers and memory hold alike. */
function asPassed(type: string, { target }: ReadLibrary): string {
  const long = target.bits === 64 && target.os !== 'windows' ? 'long long' : 'int';
  return type
    .replace(/\b(?:struct|union) \w+(?= \*)/g, 'void')
    .replace(/\benum \w+/g, 'int')
    .replace(/\b(?:un)?signed /g, '')
    .replace(/(?<!long )\blong\b(?! long| double)/g, long);
}
