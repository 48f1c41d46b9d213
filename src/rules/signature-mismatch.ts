import type { Rule } from './rule.js';
import { withKeyFunctionNote } from './wording/class-tables.js';
import { describeCause, faultsBy } from './wording/match.js';

/** A definition of the same name that no declaration claims, and whose mangled name differs. */
export const signatureMismatch: Rule<'signature-mismatch'> = {
  id: 'signature-mismatch',
  severity: 'error',
  summary: 'A C++ definition whose signature differs from the declaration',
  check: (context) =>
    faultsBy('signature', context).map((match) =>
      withKeyFunctionNote(describeCause(match), match.declaration, context),
    ),
};
