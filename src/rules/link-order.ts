import type { Rule } from './rule.js';

export const linkOrder: Rule<'link-order'> = {
  id: 'link-order',
  severity: 'error',
  summary: 'Defined on the link line, but too early for this linker',
};
