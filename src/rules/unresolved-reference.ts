import type { Rule } from './rule.js';
import { unresolvedInLibrary } from './unresolved-reference/in-library.js';
import { unresolvedOnLine } from './unresolved-reference/on-line.js';
import { instrumentedBuilds } from './unresolved-reference/outside.js';
import { unmetVersions } from './unresolved-reference/versions.js';

/** A name is used, and nothing that is linked defines it. */
export const unresolvedReference: Rule<'unresolved-reference'> = {
  id: 'unresolved-reference',
  severity: 'error',
  summary: 'Used by the library, and provided by nothing',
  *check(context) {
    yield* unresolvedInLibrary(context);
    yield* instrumentedBuilds(context);
    yield* unmetVersions(context);
  },
  link: unresolvedOnLine,
};
