import type { Rule } from './rule.js';

export const commonSymbol: Rule<'common-symbol'> = {
  id: 'common-symbol',
  severity: 'warning',
  summary: 'A tentative definition, which some linkers will not pull',
};
