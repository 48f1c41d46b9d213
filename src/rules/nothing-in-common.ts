import type { Rule } from './rule.js';

export const nothingInCommon: Rule<'nothing-in-common'> = {
  id: 'nothing-in-common',
  severity: 'warning',
  summary: 'Headers and binaries share no name',
};
