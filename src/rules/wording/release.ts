/** What the rules of `diff` share in saying what a change means. */
import { fileNameOf } from '../../model/phrases.js';
import type { ReleasedLibrary } from '../../model/release.js';
import type { Severity } from '../../model/rule.js';
import type { Draft } from '../old-rule.js';
import type { Comparison, Subject } from '../../release/compare.js';
import { isNameless } from '../../names/identity.js';

export function sonameTerm({ target }: ReleasedLibrary): string {
  return target.format === 'mach-o' ? 'install name' : target.format === 'coff' ? 'DLL name' : 'soname';
}

/** Whether installed programs will go on loading the old library. A new folder alone does not see to that. */
function isRenamed({ old, next }: Pick<Comparison, 'old' | 'next'>): boolean {
  if (old.soname === undefined || next.soname === undefined) return false;
  if (old.target.format === 'coff') return old.soname.toLowerCase() !== next.soname.toLowerCase();
  const asLoaded = (name: string): string => /Versions\/[^/]+\/[^/]+$/.exec(name)?.[0] ?? fileNameOf(name);
  return asLoaded(old.soname) !== asLoaded(next.soname);
}

export function labelOf({ name, signature, symbols: [first] }: Subject): string {
  const { version, isOldVersion, ordinal } = first;
  if (isNameless(first)) return `the export with ordinal ${ordinal}`;
  return (signature ?? name) + (isOldVersion ? `@${version}` : '');
}

export function about(
  subject: Subject,
  { next }: Comparison,
): Pick<Draft, 'name' | 'symbol' | 'signature' | 'locations'> {
  const { name, signature, symbols } = subject;
  return { name, symbol: symbols[0].symbol, signature, locations: [{ file: next.path }] };
}

/** How much a removal or change matters, given how much it would for a public symbol under the same soname. */
export function weigh(
  severity: Severity,
  { isInternal }: Subject,
  comparison: Comparison,
  remedy: string,
): { severity: Severity; details: string[]; help?: string } {
  const { old, next } = comparison;
  const term = sonameTerm(next);
  if (severity === 'note') return { severity, details: [] };
  if (isRenamed(comparison)) {
    const detail = `The ${term} changed from ${old.soname} to ${next.soname}, so installed programs keep the old library.`;
    return { severity: 'note', details: [detail] };
  }
  if (isInternal) return { severity: 'warning', details: ['It was no part of the public API.'] };
  if (severity === 'warning') return { severity, details: [] };
  if (next.linkage === 'static') return { severity, details: [], help: `${remedy}, or make this a major release.` };
  const stays =
    old.soname && next.soname ? `The ${term} is still ${fileNameOf(next.soname)}` : `No new ${term} sets it apart`;
  return {
    severity,
    details: [`${stays}, so programs built against the old release will load this one.`],
    help: `${remedy}, or change the ${term}.`,
  };
}
