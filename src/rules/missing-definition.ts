import type { Rule } from './rule.js';

export const missingDefinition: Rule<'missing-definition'> = {
  id: 'missing-definition',
  severity: 'error',
  summary: 'Declared, and defined nowhere',
};
