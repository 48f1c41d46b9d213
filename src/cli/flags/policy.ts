import type { Command } from 'commander';
import type { BaselineUpdate } from '../../audit/policy/baseline.js';
import type { Verdict } from '../../audit/policy/enforce.js';
import { applyPolicy, type PolicyOptions } from '../../audit/policy/policy.js';
import { checkedSeverities } from '../../audit/policy/severities.js';
import { recordInput } from '../../io/inputs.js';
import { writeAtomically } from '../../io/write-file.js';
import { countOf, printable, withCommas } from '../../model/phrases.js';
import type { Report } from '../../model/report.js';
import { addConfigFlags } from './config.js';
import { clearProgress } from '../progress.js';
import { emitReport, type ReportFlags } from './report.js';

export interface PolicyFlags extends Omit<PolicyOptions, 'files' | 'rules'> {
  rule?: PolicyOptions['rules'];
}

export function addPolicyFlags(command: Command): Command {
  return addConfigFlags(command.optionsGroup('Gate options:'))
    .option('--rule <id=severity>', 'make a rule an error, a warning, a note or off', addSeverity)
    .option('--baseline <file>', 'pass over the known findings in this file')
    .option('--update-baseline', 'write the present findings to the baseline, and exit 0')
    .optionsGroup('Options:');
}

function addSeverity(text: string, earlier: PolicyFlags['rule']): PolicyFlags['rule'] {
  const [, id = text, severity = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  return checkedSeverities({ ...earlier, [id]: severity });
}

export function policyOptionsFrom({ config, baseline, updateBaseline, rule }: PolicyFlags): PolicyOptions {
  return { config, baseline, updateBaseline, rules: rule };
}

/** `emitReport`, after the config and the baseline are applied. */
export async function emitWithPolicy(report: Report, flags: PolicyFlags & ReportFlags): Promise<void> {
  await emitVerdict(await applyPolicy(report, policyOptionsFrom(flags)), flags);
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
