import type { Rule } from './rule.js';

export const duplicateDefinition: Rule<'duplicate-definition'> = {
  id: 'duplicate-definition',
  severity: 'error',
  summary: 'Two strong definitions in one library or one link',
};
