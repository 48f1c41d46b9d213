/** From compared pairs to the changes that are worth reporting. */
import { SEVERITIES } from '../../model/rule.js';
import type { AssessedChange, TypeChange } from '../../model/type-change.js';
import { impactOfChange } from './impact.js';
import { nameOf } from './naming.js';
import type { TypeUsage } from './usage.js';

/** One for each name, the most severe of its pairs. `usage` is that of the left side. */
export function assessChanges(pairs: readonly TypeChange[], usage: TypeUsage): AssessedChange[] {
  const byName = new Map<string, AssessedChange>();
  for (const pair of pairs) {
    const name = nameOf(pair.left);
    const impact = impactOfChange(pair, usage);
    const known = byName.get(name);
    if (!impact || (known && SEVERITIES.indexOf(known.severity) <= SEVERITIES.indexOf(impact.severity))) continue;
    byName.set(name, { ...pair, ...impact, ...usage.reachOf(name), name });
  }
  return [...byName.values()];
}
