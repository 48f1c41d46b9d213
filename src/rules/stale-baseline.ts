import type { Rule } from './rule.js';

export const staleBaseline: Rule<'stale-baseline'> = {
  id: 'stale-baseline',
  severity: 'note',
  summary: 'A baseline entry whose finding is fixed',
  *policy({ baselineEntries }) {
    for (const { library, rule, symbol, location } of baselineEntries) {
      yield {
        name: symbol,
        message: `${symbol} is fixed: ${rule} no longer reports it${library ? ` in ${library}` : ''}`,
        help: 'Run symaudit with --update-baseline, so that the fault cannot come back unseen.',
        locations: location ? [location] : [],
        group: 'findings in the baseline are fixed',
      };
    }
  },
};
