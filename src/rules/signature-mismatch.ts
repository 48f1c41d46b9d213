import type { Rule } from './rule.js';

export const signatureMismatch: Rule<'signature-mismatch'> = {
  id: 'signature-mismatch',
  severity: 'error',
  summary: 'A C++ definition whose signature differs from the declaration',
};
