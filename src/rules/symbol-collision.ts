import type { Rule } from './rule.js';

export const symbolCollision: Rule<'symbol-collision'> = {
  id: 'symbol-collision',
  severity: 'error',
  summary: 'One name defined by two libraries',
};
