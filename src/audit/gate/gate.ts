/** `check` as a project runs it: from its config, for each of its libraries, under its ignores and its baseline. */
import { disk } from '../../io/disk.js';
import type { HeaderSet } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { RULES } from '../../rules/index.js';
import type { IgnoreComment } from '../../model/policy.js';
import { isGlob } from '../../project/settings.js';
import { checkWithHeaders } from '../check/check.js';
import { type PlannedAudit, planAudits } from './plan.js';
import type { CheckOptions } from '../options.js';
import type { LibraryAudit, Verdict } from '../policy/enforce.js';
import { chooseBaseline, loadConfig, type PolicyOptions } from '../policy/policy.js';

/** Each option wins over the config: a list adds to the config's, and anything else replaces it. */
export interface GateOptions extends Omit<CheckOptions, 'paths'>, PolicyOptions {
  /** Paths or globs to audit in place of the config's inputs. */
  paths?: string[];
  /** pkg-config packages to audit in place of the config's inputs. */
  pkg?: string[];
  /** A compile_commands.json, or its folder, to take header options from. */
  compileCommands?: string;
  /** A build folder whose installed headers are audited. The folders in `paths` then count only if it installs none. */
  installedBy?: string;
  /** Audit only these of the config's libraries. */
  libraries?: string[];
}

export async function gate(options: GateOptions = {}): Promise<Verdict> {
  const files = options.files ?? disk;
  const config = await loadConfig(files, options.config);
  const { planned, extent } = planAudits({ ...options, inputs: options.paths }, options.libraries ?? [], config);
  const baseline = chooseBaseline(files, options, config, 'check');
  const isBaselineExplicit = options.baseline !== undefined;
  if (options.updateBaseline && extent === 'other' && !isBaselineExplicit) {
    throw new InputError(
      `${baseline}: is the baseline of the config's inputs; update it without naming others, or give --baseline FILE`,
    );
  }

  const audits: LibraryAudit[] = [];
  for (const plan of planned) audits.push(await audit(files, plan, options));
  if (!config && baseline === undefined && !options.rules && !audits[0]!.comments?.length)
    return { report: audits[0]!.report };
  const { enforcePolicy } = await import('../policy/enforce.js');
  return enforcePolicy(files, audits, {
    config,
    baseline,
    updateBaseline: options.updateBaseline,
    rules: options.rules,
    extent,
    isBaselineExplicit,
  });
}

async function audit(
  files: FileSystem,
  { library, settings: planned }: PlannedAudit,
  options: GateOptions,
): Promise<LibraryAudit> {
  try {
    const { installedBy } = options;
    const settings =
      installedBy === undefined
        ? planned
        : await (await import('../init/installed-headers.js')).withInstalledHeaders(files, installedBy, planned);
    const { inputs = [], pkg = [], compileCommands } = settings;
    const isPlain = pkg.length === 0 && compileCommands === undefined && !inputs.some(isGlob);
    const { resolved, amend } = isPlain
      ? { resolved: { ...settings, paths: inputs } }
      : (await import('../inputs/build-flags.js')).resolveSettings(files, settings);
    const { report, headerSets } = await checkWithHeaders({ ...options, ...resolved });
    const comments = await ignoreCommentsIn(headerSets);
    return { report: amend?.(report) ?? report, library, comments };
  } catch (error) {
    if (!library || !(error instanceof InputError)) throw error;
    throw new InputError(`${error.message} (in the config's "${library.name}")`, { cause: error });
  }
}

async function ignoreCommentsIn(headerSets: readonly HeaderSet[]): Promise<IgnoreComment[]> {
  const marked = headerSets.filter(({ files }) => files.some(({ text }) => text.includes('symaudit-ignore')));
  if (marked.length === 0) return [];
  const { findIgnoreComments } = await import('../../project/ignore-comments.js');
  return marked.flatMap((headers) => findIgnoreComments(headers, RULES));
}
