import type { Rule } from './rule.js';
import { aboutEntity, impactOf, labelOf } from './wording/release.js';

/** More changes than this likely have one cause, such as a new string ABI, so reports fold them. */
const MOST_LISTED_SINGLY = 25;

/** The name is still there, but is not what programs were built against. `release/differences.ts` lists the ways. */
export const changedSymbol: Rule<'changed-symbol'> = {
  id: 'changed-symbol',
  severity: 'error',
  summary: 'Changed in kind, size, version or signature in the new release',
  *diff(diff) {
    if (diff.scope !== 'library') return;
    for (const { entity, changes } of diff.changed) {
      const [worst, ...others] = changes;
      const { severity, details, help } = impactOf(worst.severity, entity, diff, 'Keep the old form beside the new');
      const isExcused = severity !== worst.severity;
      const consequences = worst.consequence && !isExcused ? [worst.consequence] : [];
      const group = `${entity.isInternal ? 'internal ' : ''}symbols of ${diff.next.file} ${worst.group}`;
      yield {
        ...aboutEntity(entity, diff),
        severity,
        message: `${labelOf(entity)} ${worst.text}`,
        details: [...others.map(({ text }) => `It also ${text}.`), ...consequences, ...details],
        help,
        group: worst.isListedSingly && !isExcused && diff.changed.length <= MOST_LISTED_SINGLY ? undefined : group,
      };
    }
  },
};
