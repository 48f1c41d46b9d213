import type { Rule } from './rule.js';

export const headerDefinition: Rule<'header-definition'> = {
  id: 'header-definition',
  severity: 'warning',
  summary: 'A header defines a non-inline function or variable',
};
