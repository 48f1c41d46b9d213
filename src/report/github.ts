/** Workflow commands, which GitHub Actions turns into annotations on the lines of a pull request. */
import type { Finding } from '../model/finding.js';
import { printable } from '../model/phrases.js';
import type { Report } from '../model/report.js';
import { mostSevereFirst, pathInCheckout, sentencesOf } from './finding-parts.js';
import { foldCauses } from './fold/causes.js';
import type { FormatContext } from './format-context.js';
import { placeText } from './text/finding.js';
import { summaryLine } from './outcome.js';

const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' };
/** GitHub shows no more annotations of one level from a step, so a longer run of one cause would hide the rest. */
const ANNOTATIONS_SHOWN = 10;

export function formatGithub(report: Report, context: FormatContext): string {
  const findings = mostSevereFirst(context.verbose ? report.findings : foldCauses(report.findings, ANNOTATIONS_SHOWN));
  return `${[...findings.map((finding) => commandOf(finding, context)), summaryLine(report)].join('\n')}\n`;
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
