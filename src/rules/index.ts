import type { Finding } from '../model/finding.js';
import type { RuleCatalog } from '../model/rule.js';
import { addedSymbol } from './added-symbol.js';
import { archiveIndex } from './archive-index.js';
import { badMember } from './bad-member.js';
import { changedSymbol } from './changed-symbol.js';
import { changedType } from './changed-type.js';
import { commonSymbol } from './common-symbol.js';
import { droppedInitializer } from './dropped-initializer.js';
import { duplicateDefinition } from './duplicate-definition.js';
import { duplicateMember } from './duplicate-member.js';
import { exportList } from './export-list.js';
import { headerDefinition } from './header-definition.js';
import { incompatibleInput } from './incompatible-input.js';
import { inlineWithoutDefinition } from './inline-without-definition.js';
import { kindMismatch } from './kind-mismatch.js';
import { layoutMismatch } from './layout-mismatch.js';
import { linkOrder } from './link-order.js';
import { linkageMismatch } from './linkage-mismatch.js';
import { ltoOnly } from './lto-only.js';
import { missingDefinition } from './missing-definition.js';
import { missingExternC } from './missing-extern-c.js';
import { missingPrefix } from './missing-prefix.js';
import { moduleInit } from './module-init.js';
import { notExported } from './not-exported.js';
import { notPic } from './not-pic.js';
import { nothingInCommon } from './nothing-in-common.js';
import { odrViolation } from './odr-violation.js';
import { releasedVersion } from './released-version.js';
import { prototypeMismatch } from './prototype-mismatch.js';
import { removedSymbol } from './removed-symbol.js';
import { signatureMismatch } from './signature-mismatch.js';
import { sonameNotFound } from './soname-not-found.js';
import { staleBaseline } from './stale-baseline.js';
import { symbolCollision } from './symbol-collision.js';
import { systemClash } from './system-clash.js';
import { undeclaredExport } from './undeclared-export.js';
import { unreadInput } from './unread-input.js';
import { unresolvedReference } from './unresolved-reference.js';
import { unusedIgnore } from './unused-ignore.js';
import { versionFloor } from './version-floor.js';
import { versionInfo } from './version-info.js';
import { weakReference } from './weak-reference.js';
import { type Contexts, findingsOf, type RuleHooks } from './rule.js';

/** Every rule. `link` and `clash` report in this order, within each severity. */
const ALL_RULES = [
  missingDefinition,
  notExported,
  linkageMismatch,
  signatureMismatch,
  kindMismatch,
  prototypeMismatch,
  layoutMismatch,
  inlineWithoutDefinition,
  archiveIndex,
  badMember,
  incompatibleInput,
  linkOrder,
  unresolvedReference,
  moduleInit,
  duplicateDefinition,
  notPic,
  removedSymbol,
  changedSymbol,
  changedType,
  exportList,
  headerDefinition,
  missingExternC,
  undeclaredExport,
  missingPrefix,
  systemClash,
  commonSymbol,
  duplicateMember,
  ltoOnly,
  nothingInCommon,
  symbolCollision,
  unreadInput,
  odrViolation,
  weakReference,
  droppedInitializer,
  sonameNotFound,
  unusedIgnore,
  staleBaseline,
  versionFloor,
  releasedVersion,
  addedSymbol,
  versionInfo,
] as const;

// The records cannot import the rules, so this list tells them its ids.
declare module '../model/rule.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface RuleIds extends Record<(typeof ALL_RULES)[number]['id'], true> {}
}

/** Every rule's usual severity and summary, by its id. */
export const RULES = Object.fromEntries(
  ALL_RULES.map(({ id, severity, summary }) => [id, { severity, summary }]),
) as RuleCatalog;

/** The findings of all the rules that take part in a job. */
export function applyRules<Job extends keyof Contexts>(job: Job, context: Contexts[Job]): Finding[] {
  return ALL_RULES.flatMap((rule) => {
    const hooks: RuleHooks = rule;
    return findingsOf(rule, hooks[job]?.(context) ?? []);
  });
}
