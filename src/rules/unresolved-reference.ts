import type { Rule } from './rule.js';

export const unresolvedReference: Rule<'unresolved-reference'> = {
  id: 'unresolved-reference',
  severity: 'error',
  summary: 'Used by the library, and provided by nothing',
};
