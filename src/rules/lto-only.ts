import type { Rule } from './rule.js';

export const ltoOnly: Rule<'lto-only'> = {
  id: 'lto-only',
  severity: 'warning',
  summary: 'Members hold only compiler IR',
};
