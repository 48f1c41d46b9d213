import type { Rule } from './rule.js';

export const kindMismatch: Rule<'kind-mismatch'> = {
  id: 'kind-mismatch',
  severity: 'error',
  summary: 'A function, variable or thread-local on one side only',
};
