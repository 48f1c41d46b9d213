/** Filters findings through ignores and the baseline, and reports those of either that matched nothing. */
import { groupBy } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Finding } from '../../model/finding.js';
import type { BaselineEntry, Ignore, IgnoreComment } from '../../model/policy.js';
import { type Report, withFindings } from '../../model/report.js';
import { applyRules } from '../../rules/index.js';
import type { CommandConfig, Config, LibraryConfig, Policy } from '../../project/config.js';
import { commentMatcher, ignoreMatcher } from '../../project/ignores.js';
import { checkedSeverities } from './severities.js';
import { mergeReports } from './merge-reports.js';
import { type BaselineUpdate, KnownFindings } from './baseline.js';

/** The outcome for one library or variant. */
export interface LibraryAudit {
  report: Report;
  library?: LibraryConfig;
  /** The ignore comments in text that the preprocessor kept. */
  comments?: IgnoreComment[];
}

export interface EnforceOptions {
  config?: Config;
  baseline?: string;
  updateBaseline?: boolean;
  /** Severities that win over those of the config and its libraries. */
  rules?: Policy['severities'];
  /**
   * How much of the config's work was done: all, some of its libraries, or other inputs than it names. What was not
   * audited says nothing about whether an ignore or a baseline entry is still needed.
   */
  extent: 'all' | 'libraries' | 'other';
  /** The baseline was named for this very run, so its entries are about these inputs whatever the config says. */
  isBaselineExplicit?: boolean;
}

export interface Verdict {
  report: Report;
  /** The config that was used. */
  config?: string;
  /** The baseline that was used. */
  baseline?: string;
  /** What the config says should fail the run. */
  failOn?: CommandConfig['failOn'];
  /** Set with `updateBaseline`. */
  baselineUpdate?: BaselineUpdate;
}

const NO_POLICY: Policy = { severities: {}, ignores: [] };

export function enforcePolicy(files: FileSystem, audits: readonly LibraryAudit[], options: EnforceOptions): Verdict {
  const { command } = audits[0]!.report;
  const section = options.config?.commands[command];
  const shared = section ?? NO_POLICY;
  const rules = checkedSeverities(options.rules);
  const { baseline, updateBaseline = false, extent } = options;
  const libraryNames = new Set(audits.map(({ library }) => library?.name));
  const isAudited = ({ library }: BaselineEntry): boolean =>
    extent === 'all' || ((extent === 'libraries' || !!options.isBaselineExplicit) && libraryNames.has(library));
  const known =
    baseline === undefined ? undefined : new KnownFindings(files, baseline, command, updateBaseline, isAudited);
  const used = new Set<Ignore | IgnoreComment>();

  const policyFor = (library?: LibraryConfig): Policy => ({
    severities: { ...shared.severities, ...library?.severities, ...rules },
    ignores: [...shared.ignores, ...(library?.ignores ?? [])],
  });

  const filtered = audits.map((audit) => ({
    name: audit.library?.name,
    report: filterFindings(audit, policyFor(audit.library), known, used),
  }));
  const report = mergeReports(filtered);
  const judgedIgnores = [
    ...(extent === 'all' ? shared.ignores : []),
    ...(extent === 'other' ? [] : audits.flatMap(({ library }) => library?.ignores ?? [])),
  ];
  // Each variant reads a header by itself, and a comment is needed if any of them needs it.
  const comments = groupBy(
    audits.flatMap((audit) => audit.comments ?? []),
    ({ offset, location }) => `${offset} ${location.file}`,
  );
  const sawEveryVariant = audits.filter(({ library }) => library).length === (options.config?.libraries.length ?? 0);
  const unmatched = applyRules('policy', {
    ignores: judgedIgnores.filter((ignore) => !used.has(ignore)),
    comments: [...comments.values()]
      .filter((copies) => !copies.some((comment) => used.has(comment)))
      .flatMap(([comment]) => (comment!.flaw || sawEveryVariant ? comment! : [])),
    baselineEntries: known?.staleEntries() ?? [],
  });
  return {
    report: withFindings(report, [...report.findings, ...withSeverities(unmatched, policyFor().severities)]),
    config: options.config?.file,
    baseline,
    failOn: section?.failOn,
    baselineUpdate: known?.update(),
  };
}

function filterFindings(
  { report, library, comments = [] }: LibraryAudit,
  { severities, ignores }: Policy,
  known: KnownFindings | undefined,
  used: Set<Ignore | IgnoreComment>,
): Report {
  const [ignoresOf, commentsOn] = [ignoreMatcher(ignores), commentMatcher(comments)];
  const summary = { ...report.summary };
  if (ignores.length + comments.length > 0) summary.ignored = 0;
  if (known) summary.baselined = 0;

  const findings = report.findings.filter((finding) => {
    const reasons = [...ignoresOf(finding), ...commentsOn(finding)];
    for (const reason of reasons) used.add(reason);
    if (severities[finding.rule] === 'off') return false;
    const count = reasons.length > 0 ? 'ignored' : known?.accepts(finding, library?.name) ? 'baselined' : undefined;
    if (count) summary[count]!++;
    return !count;
  });
  return withFindings({ ...report, summary }, withSeverities(findings, severities));
}

function withSeverities(findings: Finding[], severities: Policy['severities']): Finding[] {
  return findings.flatMap((finding) => {
    const severity = severities[finding.rule] ?? finding.severity;
    return severity === 'off' ? [] : { ...finding, severity };
  });
}
