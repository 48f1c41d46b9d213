/** What the rules of `diff` share in saying what a change means. */
import { fileNameOf } from '../../model/phrases.js';
import type { Entity, LibraryDiff, ReadLibrary, ReleasedLibrary } from '../../model/release.js';
import type { Severity } from '../../model/rule.js';
import { isNameless } from '../../names/identity.js';
import type { Draft } from '../rule.js';

export function sonameTerm({ target }: ReleasedLibrary): string {
  return target.format === 'mach-o' ? 'install name' : target.format === 'coff' ? 'DLL name' : 'soname';
}

/** Whether installed programs will go on loading the old library. A new folder alone is not enough. */
function hasNewSoname({ old, next }: LibraryDiff): boolean {
  if (old.soname === undefined || next.soname === undefined) return false;
  if (old.target.format === 'coff') return old.soname.toLowerCase() !== next.soname.toLowerCase();
  const asLoaded = (name: string): string => /Versions\/[^/]+\/[^/]+$/.exec(name)?.[0] ?? fileNameOf(name);
  return asLoaded(old.soname) !== asLoaded(next.soname);
}

export function labelOf({ name, signature, symbols: [first] }: Entity): string {
  const { version, isOldVersion, ordinal } = first;
  if (isNameless(first)) return `the export with ordinal ${ordinal}`;
  return (signature ?? name) + (isOldVersion ? `@${version}` : '');
}

export function aboutEntity(
  entity: Entity,
  { next }: LibraryDiff,
): Pick<Draft, 'name' | 'symbol' | 'signature' | 'locations'> {
  const { name, signature, symbols } = entity;
  return { name, symbol: symbols[0].symbol, signature, locations: [{ file: next.path }] };
}

/** A library, or a slice of one, that only one release has. */
export function aboutLibrary({ file, slice, path }: ReadLibrary, state: string): Draft {
  const message = `${slice ? `the ${slice} slice of ${file}` : file} is ${state}`;
  return { name: slice ? `${file} (${slice})` : file, message, locations: [{ file: path }] };
}

/** How much a removal or change matters, given how much it would for a public symbol under the same soname. */
export function impactOf(
  severity: Severity,
  { isInternal }: Pick<Entity, 'isInternal'>,
  diff: LibraryDiff,
  remedy: string,
): { severity: Severity; details: string[]; help?: string } {
  const { old, next } = diff;
  const term = sonameTerm(next);
  if (severity === 'note') return { severity, details: [] };
  if (hasNewSoname(diff)) {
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
