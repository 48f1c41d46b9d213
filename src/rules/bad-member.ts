import type { Rule } from './rule.js';

export const badMember: Rule<'bad-member'> = {
  id: 'bad-member',
  severity: 'error',
  summary: 'An archive member that no linker can use',
};
