import type { Rule } from './rule.js';

export const addedSymbol: Rule<'added-symbol'> = {
  id: 'added-symbol',
  severity: 'note',
  summary: 'New in this release',
};
