import type { Rule } from './rule.js';

export const missingExternC: Rule<'missing-extern-c'> = {
  id: 'missing-extern-c',
  severity: 'warning',
  summary: 'A C header lacks the extern "C" guard that its siblings have',
};
