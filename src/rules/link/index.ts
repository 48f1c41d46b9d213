import type { Replay } from '../../model/link.js';
import type { Rule } from '../old-rule.js';
import { droppedInitializer } from './dropped-initializer.js';
import { duplicateDefinition } from './duplicate-definition.js';
import { archiveIndex, badMember, unreadInput } from './inputs.js';
import { linkOrder } from './link-order.js';
import { notPic } from './not-pic.js';
import { symbolCollision } from './symbol-collision.js';
import { unresolvedReference } from './unresolved-reference.js';

/** In the order of the report, within each severity. */
export const LINK_RULES: readonly Rule<Replay>[] = [
  archiveIndex,
  badMember,
  linkOrder,
  unresolvedReference,
  duplicateDefinition,
  notPic,
  unreadInput,
  symbolCollision,
  droppedInitializer,
];
