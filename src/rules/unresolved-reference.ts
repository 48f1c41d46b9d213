import type { Rule } from './rule.js';
import { unresolvedInLibrary } from './unresolved-reference/in-library.js';
import { unresolvedOnLine } from './unresolved-reference/on-line.js';

/** A name is used, and nothing that is linked defines it. */
export const unresolvedReference: Rule<'unresolved-reference'> = {
  id: 'unresolved-reference',
  severity: 'error',
  summary: 'Used by the library, and provided by nothing',
  check: unresolvedInLibrary,
  link: unresolvedOnLine,
};
