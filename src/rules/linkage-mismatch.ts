import type { Rule } from './rule.js';

export const linkageMismatch: Rule<'linkage-mismatch'> = {
  id: 'linkage-mismatch',
  severity: 'error',
  summary: 'Defined under another spelling of the same name',
};
