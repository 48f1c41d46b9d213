/** What a project makes of findings: its ignores, its baseline and its severities. */
import { dirname, join } from 'node:path';
import { disk } from '../../io/disk.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Report } from '../../model/report.js';
import { BASELINE_NAME, type Config, findConfig, type Policy } from '../../project/config.js';
import { RULES } from '../../rules/index.js';
import type { JobOptions } from '../options.js';
import type { Verdict } from './enforce.js';

export interface PolicyOptions extends Pick<JobOptions, 'files'> {
  /** The config file, or false for none. By default, the nearest one at or above the working folder. */
  config?: string | false;
  /** The file of known findings, in place of the config's. */
  baseline?: string;
  /** Take every finding as known, and give the baseline's new text. */
  updateBaseline?: boolean;
  /** A severity, or `off`, for each of these rules, over the config's. */
  rules?: Policy['severities'];
}

/** Applies the baseline, and the config's section for its command, to a report of `clash`, `link` or `diff`. */
export async function applyPolicy(report: Report, options: PolicyOptions = {}): Promise<Verdict> {
  const files = options.files ?? disk;
  const config = await loadConfig(files, options.config);
  const baseline = chooseBaseline(files, options, config, report.command);
  if (!config && baseline === undefined && !options.rules) return { report };
  const { enforcePolicy } = await import('./enforce.js');
  return enforcePolicy(files, [{ report }], {
    config,
    baseline,
    updateBaseline: options.updateBaseline,
    rules: options.rules,
    extent: 'all',
  });
}

export async function loadConfig(files: FileSystem, choice: PolicyOptions['config']): Promise<Config | undefined> {
  const file = choice ?? findConfig(files);
  if (file === undefined || file === false) return undefined;
  const { readConfig } = await import('../../project/read-config.js');
  return readConfig(files, file, RULES);
}

export function chooseBaseline(
  files: FileSystem,
  { baseline, updateBaseline }: PolicyOptions,
  config: Config | undefined,
  command: Report['command'],
): string | undefined {
  if (baseline === '') throw new InputError('--baseline needs a file name');
  const named = baseline ?? config?.commands[command].baseline;
  if (named !== undefined) return named;
  const usual = config && command === 'check' ? join(dirname(config.file), BASELINE_NAME) : undefined;
  if (usual && (updateBaseline || files.kindOf(usual) !== 'absent')) return usual;
  if (updateBaseline) throw new InputError('--update-baseline needs --baseline FILE, to say which file to write');
  return undefined;
}
