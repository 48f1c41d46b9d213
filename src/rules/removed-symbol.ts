import type { Rule } from './rule.js';

export const removedSymbol: Rule<'removed-symbol'> = {
  id: 'removed-symbol',
  severity: 'error',
  summary: 'Gone from the new release',
};
