import type { Rule } from '../rule.js';
import type { Comparison } from './compare.js';
import { about, labelOf, weigh } from './wording.js';

/** The name is still there, but is not what programs were built against. */
export const changedSymbol: Rule<Comparison> = {
  id: 'changed-symbol',
  *check(comparison) {
    for (const { subject, differences } of comparison.changed) {
      const [gravest, ...others] = differences;
      const { severity, details, help } = weigh(
        gravest.severity,
        subject,
        comparison,
        'Keep the old form beside the new',
      );
      const isExcused = severity !== gravest.severity;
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
        group: `${subject.isInternal ? 'internal ' : ''}symbols of ${comparison.next.file} ${gravest.group}`,
      };
    }
  },
};
