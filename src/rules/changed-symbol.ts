import type { Rule } from './rule.js';

export const changedSymbol: Rule<'changed-symbol'> = {
  id: 'changed-symbol',
  severity: 'error',
  summary: 'Changed in kind, size, version or signature in the new release',
};
