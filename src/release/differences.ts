/** How a symbol that both releases have may differ between them. */
import { lazy } from '../model/collections.js';
import { countOf, withCommas } from '../model/phrases.js';
import type { ReadLibrary, ReleasedSymbol, SymbolChange } from '../model/release.js';
import { decodeSymbol, isClassTable } from '../names/identity.js';
import { conventionChange } from './conventions.js';
import type { ReleaseTypes } from './types.js';

const KINDS = { function: 'a function', data: 'a variable', tls: 'a thread-local variable' };
const RETIRED: SymbolChange = {
  text: 'is kept only as an old version',
  group: 'are kept only as old versions',
  severity: 'warning',
  step: 'patch',
  consequence: 'Installed programs still run, but no new program can link against it.',
};

/** Gives the function that lists the changes to one symbol of a library. */
export function changeFinder(
  oldLibrary: ReadLibrary,
  library: ReadLibrary,
  types: ReleaseTypes,
): (old: ReleasedSymbol, next: ReleasedSymbol) => SymbolChange[] {
  const knowsConventions = oldLibrary.snapshotVersion !== 1 && library.snapshotVersion !== 1;
  const linkable = lazy(() => new Set(library.symbols.flatMap((each) => (each.isOldVersion ? [] : each.symbol))));
  return (old, next) =>
    [
      kindChange(old, next) ?? types.changeOf(old, next),
      knowsConventions ? conventionChange(old, next) : undefined,
      sizeChange(old, next, library),
      versionChange(old, next),
      ordinalChange(old, next),
      next.isOldVersion && !old.isOldVersion && !linkable().has(next.symbol) ? RETIRED : undefined,
    ].filter((change) => change !== undefined);
}

function kindChange({ kind: old }: ReleasedSymbol, { kind: next }: ReleasedSymbol): SymbolChange | undefined {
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
): SymbolChange | undefined {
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

function versionChange({ version: old }: ReleasedSymbol, { version: next }: ReleasedSymbol): SymbolChange | undefined {
  if (old === next) return undefined;
  if (old === undefined) {
    const text = `now has the version ${next}`;
    return { text, group: `now have the version ${next}`, severity: 'note', step: 'patch' };
  }
  const text = next === undefined ? `lost the version ${old}` : `moved from version ${old} to ${next}`;
  return { text, group: text, severity: 'error', step: 'major', consequence: `Programs ask the loader for ${old}.` };
}

function ordinalChange({ ordinal: old }: ReleasedSymbol, { ordinal: next }: ReleasedSymbol): SymbolChange | undefined {
  if (old === undefined || next === undefined || old === next) return undefined;
  return {
    text: `moved from ordinal ${old} to ${next}`,
    group: 'moved to other ordinals',
    severity: 'error',
    step: 'major',
    consequence: 'Programs import it by its ordinal, and will get whatever has that now.',
  };
}
