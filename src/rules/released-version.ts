import type { Rule } from './rule.js';
import { aboutEntity, labelOf } from './wording/release.js';

/** The loader checks only that a version exists, so a name added to a released one is missed until it is called. */
export const releasedVersion: Rule<'released-version'> = {
  id: 'released-version',
  severity: 'warning',
  summary: 'A new name in a symbol version that was already released',
  *diff(diff) {
    if (diff.scope !== 'library' || diff.next.linkage !== 'shared' || diff.old.soname !== diff.next.soname) return;
    const released = new Set(diff.old.symbols.map(({ version }) => version));
    // --default-symver gives every name the soname for a version, which stands for no release.
    released.delete(diff.old.soname);
    for (const entity of diff.added) {
      const [{ version, isOldVersion }] = entity.symbols;
      if (!version || !released.has(version) || isOldVersion || entity.isInternal || /private/i.test(version)) continue;
      yield {
        ...aboutEntity(entity, diff),
        message: `${labelOf(entity)} is new in the version ${version}, which was already released`,
        details: [
          `The loader accepts the old release for a program that uses it, and the program stops with "undefined symbol".`,
        ],
        help: `Give new names a new node in the version script, which follows ${version}.`,
        group: `symbols are new in the version ${version}, which was already released`,
      };
    }
  },
};
