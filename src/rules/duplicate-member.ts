import type { Rule } from './rule.js';

export const duplicateMember: Rule<'duplicate-member'> = {
  id: 'duplicate-member',
  severity: 'warning',
  summary: 'Two archive members with one name',
};
