import type { Rule } from './rule.js';

export const systemClash: Rule<'system-clash'> = {
  id: 'system-clash',
  severity: 'warning',
  summary: 'Defines a name of the C library that its headers do not declare',
};
