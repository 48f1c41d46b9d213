import type { Rule } from './rule.js';

export const missingPrefix: Rule<'missing-prefix'> = {
  id: 'missing-prefix',
  severity: 'warning',
  summary: "A global name outside the library's namespace",
};
