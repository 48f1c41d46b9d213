import type { Rule } from '../old-rule.js';
import { archiveIndex } from './archive-index.js';
import { badMember } from './bad-member.js';
import { commonSymbol } from './common-symbol.js';
import { duplicateDefinition, productCollision } from './duplicate-definition.js';
import { duplicateMember } from './duplicate-member.js';
import type { Evidence } from './evidence.js';
import { headerDefinition } from './header-definition.js';
import { inlineWithoutDefinition } from './inline-without-definition.js';
import { kindMismatch } from './kind-mismatch.js';
import { linkageMismatch } from './linkage-mismatch.js';
import { ltoOnly } from './lto-only.js';
import { missingDefinition } from './missing-definition.js';
import { missingExternC } from './missing-extern-c.js';
import { notExported } from './not-exported.js';
import { nothingInCommon } from './nothing-in-common.js';
import { systemClash } from './system-clash.js';
import { undeclaredExport } from './undeclared-export.js';
import { unreadInput } from './unread-input.js';
import { unresolvedReference } from './unresolved-reference.js';

export const CHECK_RULES: readonly Rule<Evidence>[] = [
  nothingInCommon,
  missingDefinition,
  notExported,
  linkageMismatch,
  kindMismatch,
  inlineWithoutDefinition,
  duplicateDefinition,
  productCollision,
  unresolvedReference,
  archiveIndex,
  badMember,
  headerDefinition,
  missingExternC,
  undeclaredExport,
  systemClash,
  commonSymbol,
  duplicateMember,
  ltoOnly,
  unreadInput,
];
