import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { formatReport } from '../../audit/findings/format-report.js';
import { recordInput } from '../../io/inputs.js';
import { refuseOverwriting, writeAtomically } from '../../io/write-file.js';
import { countOf, listOf, printable } from '../../model/phrases.js';
import type { Report, Summary } from '../../model/report.js';
import { FORMAT_NAMES } from '../../report/formats.js';
import { type FailOn, hasFailed, isFailing } from '../../report/outcome.js';
import { addColorFlag } from './color.js';
import { collect } from './headers.js';
import { clearProgress } from '../progress.js';
import { destinationsOf } from '../report-destinations.js';
import { print, terminalStyle } from '../output.js';

export type { FailOn };

export interface ReportFlags {
  format?: string[];
  output?: string[];
  failOn?: FailOn;
  verbose?: boolean;
  quiet?: boolean;
}

export function addReportFlags(command: Command): Command {
  const formats = listOf(FORMAT_NAMES, Infinity, 'or');
  const failOn = new Option('--fail-on <severity>', 'what makes the exit code 1; error by default');
  command
    .optionsGroup('Report options:')
    .option('--format <name[=file]>', `${formats}; with =file, one more report besides the main one`, collect)
    .option('--output <file>', 'write the main report here instead of to standard output', collect)
    .addOption(failOn.choices(['error', 'warning', 'never']))
    .option('--verbose', 'show every finding in full')
    .option('-q, --quiet', 'report only errors, and warnings if they fail the run; print nothing for a pass');
  return addColorFlag(command).optionsGroup('Options:').hook('preAction', checkBeforeRunning);
}

/** Writes the report as the flags ask, and sets the exit code. */
export async function emitReport(whole: Report, flags: ReportFlags): Promise<void> {
  const { format = [], output = [], failOn = 'error', verbose, quiet } = flags;
  const report = quiet ? quieted(whole, failOn) : whole;
  clearProgress();
  const destinations = destinationsOf(format, output);
  const files = destinations.flatMap(({ file }) => file ?? []);
  for (const file of files) refuseOverwriting(file);

  const options = { verbose, failOn, root: checkoutRoot() };
  for (const { format, file } of destinations) {
    if (file) writeAtomically(file, await formatReport(report, format, options));
  }
  // Files come first, since a reader that closes the pipe ends the process.
  const fails = hasFailed(report, failOn);
  process.exitCode = fails ? 1 : 0;
  const printed = destinations.find(({ file }) => !file);
  if (quiet && printed?.format === 'text' && report.findings.length === 0) return;
  if (printed) print(await formatReport(report, printed.format, { ...options, ...terminalStyle() }));
  else if (fails) explainFailure(report.summary, files);
}

/** The summary still counts every finding. */
function quieted(report: Report, failOn: FailOn): Report {
  const findings = report.findings.filter(({ severity }) => severity === 'error' || isFailing(severity, failOn));
  return { ...report, findings };
}

/** Refuses bad report flags before the audit, which may take long. */
function checkBeforeRunning(command: Command): void {
  const { format = [], output = [], ...otherFlags } = command.opts<ReportFlags>();
  for (const word of [...command.args, ...Object.values(otherFlags).flat()])
    if (typeof word === 'string') recordInput(word);
  for (const { file } of destinationsOf(format, output)) if (file) refuseOverwriting(file);
}

function checkoutRoot(): string {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (dirname(folder) === folder) return process.cwd();
  }
}

/** Otherwise a CI log would show a failed step with no output at all. */
function explainFailure({ errors, warnings }: Summary, files: string[]): void {
  const counts = `${countOf(errors, 'error')} and ${countOf(warnings, 'warning')}`;
  process.stderr.write(`symaudit: ${counts}; see ${printable(listOf(files))}\n`);
}
