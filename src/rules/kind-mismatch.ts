import type { Rule } from './rule.js';
import { describeCause, faultsBy } from './wording/match.js';

/** The name is there, but it is another kind of thing. */
export const kindMismatch: Rule<'kind-mismatch'> = {
  id: 'kind-mismatch',
  severity: 'error',
  summary: 'A function, variable or thread-local on one side only',
  check: (context) => faultsBy('kind', context).map(describeCause),
};
