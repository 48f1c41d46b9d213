import type { Command } from 'commander';
import type { BaselineUpdate } from '../audit/policy/baseline.js';
import type { Verdict } from '../audit/policy/enforce.js';
import { applyPolicy, type PolicyOptions } from '../audit/policy/policy.js';
import { recordInput } from '../io/inputs.js';
import { writeAtomically } from '../io/write-file.js';
import { countOf, printable, withCommas } from '../model/phrases.js';
import type { Report } from '../model/report.js';
import { clearProgress } from './progress.js';
import { emitReport, type ReportFlags } from './report-flags.js';

export type PolicyFlags = Omit<PolicyOptions, 'files'>;

export function addPolicyFlags(command: Command): Command {
  return command
    .optionsGroup('Gate options:')
    .option('--config <file>', 'use this config (default: the nearest symaudit.config.json)')
    .option('--no-config', 'use no config')
    .option('--baseline <file>', 'pass over the known findings in this file')
    .option('--update-baseline', 'write the present findings to the baseline, and exit 0')
    .optionsGroup('Options:');
}

/** `emitReport`, after the config and the baseline are applied. */
export async function emitWithPolicy(report: Report, flags: PolicyFlags & ReportFlags): Promise<void> {
  const { config, baseline, updateBaseline } = flags;
  await emitVerdict(await applyPolicy(report, { config, baseline, updateBaseline }), flags);
}

export async function emitVerdict(verdict: Verdict, flags: ReportFlags): Promise<void> {
  const { report, baselineUpdate } = verdict;
  if (baselineUpdate) writeBaseline(baselineUpdate);
  const failOn = baselineUpdate ? 'never' : (flags.failOn ?? verdict.failOn);
  await emitReport(report, { ...flags, failOn });
}

function writeBaseline({ file, text, entries, added, removed }: BaselineUpdate): void {
  writeAtomically(file, text);
  // A baseline that is new was never read.
  recordInput(file);
  clearProgress();
  const changes = `${withCommas(added)} added, ${withCommas(removed)} removed`;
  process.stderr.write(`symaudit: wrote ${countOf(entries, 'known finding')} to ${printable(file)} (${changes})\n`);
}
