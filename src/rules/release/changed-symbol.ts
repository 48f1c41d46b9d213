import type { Rule } from '../old-rule.js';
import type { Comparison } from '../../release/compare.js';
import { about, labelOf, weigh } from '../wording/release.js';

/** Beyond this, the changes likely have one cause, such as a new string ABI. */
const MOST_TOLD_APART = 25;

/** The name is still there, but is not what programs were built against. */
export const changedSymbol: Rule<Comparison> = {
  id: 'changed-symbol',
  *check(comparison) {
    const { changed } = comparison;
    for (const { subject, differences } of changed) {
      const [gravest, ...others] = differences;
      const { severity, details, help } = weigh(
        gravest.severity,
        subject,
        comparison,
        'Keep the old form beside the new',
      );
      const isExcused = severity !== gravest.severity;
      const group = `${subject.isInternal ? 'internal ' : ''}symbols of ${comparison.next.file} ${gravest.group}`;
      yield {
        ...about(subject, comparison),
        severity,
        message: `${labelOf(subject)} ${gravest.text}`,
        details: [
          ...others.map(({ text }) => `It also ${text}.`),
          ...(gravest.consequence && !isExcused ? [gravest.consequence] : []),
          ...details,
        ],
        help,
        group: gravest.isToldApart && !isExcused && changed.length <= MOST_TOLD_APART ? undefined : group,
      };
    }
  },
};
