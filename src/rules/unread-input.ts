import type { Rule } from './rule.js';

export const unreadInput: Rule<'unread-input'> = {
  id: 'unread-input',
  severity: 'warning',
  summary: 'An input, or part of one, that could not be read',
};
