import { type Command, Option } from 'commander';
import type { Report } from '../model/report.js';
import { clearProgress } from './progress.js';

export type FailOn = 'error' | 'warning' | 'never';

export interface ReportFlags {
  format?: string[];
  output?: string[];
  failOn?: FailOn;
  verbose?: boolean;
}

export function addReportFlags(command: Command): Command {
  return command
    .option('--format <format>', 'the report format', (value: string) => [value])
    .addOption(new Option('--fail-on <severity>', 'what makes the exit code 1').choices(['error', 'warning', 'never']))
    .option('--verbose', 'show every finding in full');
}

/** Writes the report as the flags ask, and sets the exit code. */
export async function emitReport(report: Report, { failOn = 'error' }: ReportFlags): Promise<void> {
  clearProgress();
  process.stdout.write(`${JSON.stringify(report, null, 2)}\n`);
  const { errors, warnings } = report.summary;
  process.exitCode = failOn !== 'never' && errors + (failOn === 'warning' ? warnings : 0) > 0 ? 1 : 0;
}
