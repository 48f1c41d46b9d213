import type { Rule } from './rule.js';

export const staleBaseline: Rule<'stale-baseline'> = {
  id: 'stale-baseline',
  severity: 'note',
  summary: 'A baseline entry whose finding is fixed',
};
