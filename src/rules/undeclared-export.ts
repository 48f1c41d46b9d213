import type { Rule } from './rule.js';

export const undeclaredExport: Rule<'undeclared-export'> = {
  id: 'undeclared-export',
  severity: 'warning',
  summary: 'Exported, and declared nowhere',
};
