import type { Rule } from './rule.js';

export const inlineWithoutDefinition: Rule<'inline-without-definition'> = {
  id: 'inline-without-definition',
  severity: 'error',
  summary: 'A C99 inline function with no external definition',
};
