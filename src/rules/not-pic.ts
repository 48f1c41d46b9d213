import type { Rule } from './rule.js';

export const notPic: Rule<'not-pic'> = {
  id: 'not-pic',
  severity: 'error',
  summary: 'Position-dependent code going into a shared library',
};
