import type { Entity, LibraryDiff } from '../model/release.js';
import type { Draft, Rule } from './rule.js';
import { aboutEntity, aboutLibrary, labelOf } from './wording/release.js';

/** Once a symbol is released, it has to be kept. */
export const addedSymbol: Rule<'added-symbol'> = {
  id: 'added-symbol',
  severity: 'note',
  summary: 'New in this release',
  diff(diff) {
    if (diff.scope === 'library') return diff.added.map((entity) => describe(entity, diff));
    return diff.added.map((library) => aboutLibrary(library, 'new in this release'));
  },
};

function describe(entity: Entity, diff: LibraryDiff): Draft {
  const [{ version, isOldVersion }] = entity.symbols;
  const where = `new in ${diff.next.file}${version && !isOldVersion ? `, with version ${version}` : ''}`;
  const state = entity.isInternal ? `${where}, and no part of the public API` : where;
  return { ...aboutEntity(entity, diff), message: `${labelOf(entity)} is ${state}`, group: `symbols are ${state}` };
}
