import type { Entity, LibraryDiff } from '../model/release.js';
import type { Draft, Rule } from './rule.js';
import { aboutEntity, aboutLibrary, impactOf, labelOf } from './wording/release.js';

/** A program that uses the symbol no longer starts, or no longer links. */
export const removedSymbol: Rule<'removed-symbol'> = {
  id: 'removed-symbol',
  severity: 'error',
  summary: 'Gone from the new release',
  diff(diff) {
    if (diff.scope === 'library') return diff.removed.map((entity) => describe(entity, diff));
    const help = 'Name it among the new files too, or leave it out of the old ones.';
    return diff.removed.map((library) => ({ ...aboutLibrary(library, 'gone from the new release'), help }));
  },
};

function describe(entity: Entity, diff: LibraryDiff): Draft {
  const { file, localNames, unread } = diff.next;
  const isLocal = localNames?.().has(entity.symbols[0].symbol);
  const remedy = isLocal ? 'Export it again' : 'Keep a definition';
  const impact = impactOf(unread?.mayBeAnything ? 'warning' : 'error', entity, diff, remedy);
  if (isLocal) impact.details.unshift('It is still defined, but static, hidden or left out of the export list.');
  else if (unread?.mayBeAnything) impact.details.unshift('It may be in a member that could not be read.');
  // A destructor that is no longer virtual loses just this one of its symbols.
  const variant = entity.decoded?.variant === 'D0' && entity.symbols.length === 1 ? ', in its virtual form,' : '';
  return {
    ...aboutEntity(entity, diff),
    ...impact,
    message: `${labelOf(entity)}${variant} is gone from ${file}`,
    group: `${entity.isInternal ? 'internal ' : ''}symbols are ${isLocal ? 'no longer exported by' : 'gone from'} ${file}`,
  };
}
