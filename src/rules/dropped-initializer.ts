import type { Rule } from './rule.js';

export const droppedInitializer: Rule<'dropped-initializer'> = {
  id: 'dropped-initializer',
  severity: 'warning',
  summary: 'A member with a constructor that the link never pulls in',
};
