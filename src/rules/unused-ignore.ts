import type { Rule } from './rule.js';

export const unusedIgnore: Rule<'unused-ignore'> = {
  id: 'unused-ignore',
  severity: 'warning',
  summary: 'An ignore that matches no finding',
};
