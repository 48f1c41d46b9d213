import type { Rule } from './rule.js';

export const notExported: Rule<'not-exported'> = {
  id: 'not-exported',
  severity: 'error',
  summary: 'Defined, but static, hidden, localised or only an old version',
};
