import type { Rule } from './rule.js';
import { dllImportAdvice } from './wording/dll-import.js';
import { describeCause, faultsBy } from './wording/match.js';

/** `extern "C"`, a calling convention or `dllimport` on one side only. */
export const linkageMismatch: Rule<'linkage-mismatch'> = {
  id: 'linkage-mismatch',
  severity: 'error',
  summary: 'Defined under another spelling of the same name',
  *check(context) {
    for (const match of faultsBy('linkage', context)) {
      const draft = describeCause(match);
      yield match.cause.id === 'dllimport'
        ? { ...draft, help: dllImportAdvice(match.declaration, context.headers) }
        : draft;
    }
  },
};
