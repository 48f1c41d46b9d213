import type { Rule } from './rule.js';

export const archiveIndex: Rule<'archive-index'> = {
  id: 'archive-index',
  severity: 'error',
  summary: "An archive's index is absent or stale",
};
