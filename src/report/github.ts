/** Workflow commands, which GitHub Actions turns into annotations on the lines of a pull request. */
import { groupBy } from '../model/collections.js';
import type { Finding } from '../model/finding.js';
import { listOf, printable, withCommas } from '../model/phrases.js';
import type { Report } from '../model/report.js';
import { gravestFirst, pathInCheckout, sentencesOf } from './finding-parts.js';
import type { FormatContext } from './formats.js';
import { placeText } from './text-finding.js';
import { verdict } from './verdict.js';

const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' };
/** GitHub shows no more annotations of one level from a step, so a longer run of one cause would hide the rest. */
const ANNOTATIONS_SHOWN = 10;
const MOST_NAMES_IN_FOLD = 50;

export function formatGithub(report: Report, context: FormatContext): string {
  const findings = gravestFirst(context.verbose ? report.findings : foldLongRuns(report.findings));
  return `${[...findings.map((finding) => commandOf(finding, context)), verdict(report)].join('\n')}\n`;
}

function foldLongRuns(findings: readonly Finding[]): Finding[] {
  const runs = groupBy(findings, (finding) => {
    const { severity, rule, group, locations } = finding;
    return group && locations[0]?.line === undefined ? `${severity} ${rule} ${group}` : finding;
  });
  return [...runs.values()].flatMap((run) => (run.length >= ANNOTATIONS_SHOWN ? [folded(run)] : run));
}

function folded(run: Finding[]): Finding {
  const first = run[0]!;
  const names = run.map(({ signature, name }) => signature ?? name);
  return {
    ...first,
    message: `${withCommas(run.length)} ${first.group}`,
    details: [listOf(names, MOST_NAMES_IN_FOLD)],
    help: run.every(({ help }) => help === first.help) ? first.help : undefined,
    locations: first.locations.slice(0, 1).map(({ file }) => ({ file })),
  };
}

function commandOf(finding: Finding, context: FormatContext): string {
  const [location] = finding.locations;
  const { line, column, length } = location ?? {};
  const properties = {
    file: location && (pathInCheckout(location.file, context) ?? location.file),
    line,
    col: column,
    endColumn: column && length ? column + length : undefined,
    title: `symaudit ${finding.rule}`,
  };
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${escapeProperty(printable(String(value)))}`,
  );
  // The job's log shows only the message, so the place is repeated in it.
  const lines = [...sentencesOf(finding), ...(location ? [`At ${placeText(location)}`] : [])];
  return `::${COMMANDS[finding.severity]} ${pairs.join(',')}::${escapeMessage(lines.join('\n'))}`;
}

function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
