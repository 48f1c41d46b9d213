import type { Replay } from '../../model/link.js';
import type { Rule } from '../old-rule.js';
import { duplicateDefinition } from './duplicate-definition.js';
import { archiveIndex, badMember, unreadInput } from './inputs.js';
import { unresolvedReference } from './unresolved-reference.js';

/** In the order of the report, within each severity. */
export const LINK_RULES: readonly Rule<Replay>[] = [
  archiveIndex,
  badMember,
  unresolvedReference,
  duplicateDefinition,
  unreadInput,
];
