/** The most severe first. */
export const SEVERITIES = ['error', 'warning', 'note'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** Has a key for each rule; `src/rules/index.ts` adds them from its list. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface RuleIds {}

/** It also names the rule's file, test and page. */
export type RuleId = keyof RuleIds;

export interface RuleInfo {
  /** That of its findings, unless one says otherwise. */
  readonly severity: Severity;
  readonly summary: string;
}

export type RuleCatalog = Readonly<Record<RuleId, RuleInfo>>;

export function isRuleId(text: string, rules: RuleCatalog): text is RuleId {
  return Object.hasOwn(rules, text);
}
