/** Gives the jobs other than `check` the inputs and header options of the project's config. */
import { disk } from '../../io/disk.js';
import type { DebugOptions } from '../../model/debug-info.js';
import type { HeaderOptions } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import { listOf } from '../../model/phrases.js';
import { resolveSettings } from '../inputs/build-flags.js';
import type { JobOptions } from '../options.js';
import { loadConfig } from '../policy/policy.js';
import type { GateOptions } from './gate.js';
import { planAudits } from './plan.js';

export interface ConfiguredInputs extends JobOptions, HeaderOptions, DebugOptions {
  paths: string[];
  /** Its flags are already among the options. */
  compileCommands?: undefined;
}

export interface WithConfigOptions
  extends JobOptions, HeaderOptions, DebugOptions, Pick<GateOptions, 'paths' | 'compileCommands' | 'config'> {
  /** The one of the config's libraries whose inputs and options to take. */
  library?: string;
}

/** The options over those of the config, as `gate` layers them. Globs, packages and compile commands are worked out. */
export async function withConfig(options: WithConfigOptions = {}): Promise<ConfiguredInputs> {
  const files = options.files ?? disk;
  const config = await loadConfig(files, options.config);
  const libraryNames = options.library === undefined ? [] : [options.library];
  const { planned } = planAudits({ ...options, inputs: options.paths }, libraryNames, config);
  if (planned.length > 1) {
    const names = planned.map(({ library }) => library!.name);
    throw new InputError(`${config!.file}: has the libraries ${listOf(names, 8)}; choose one with --library`);
  }
  const { resolved } = await resolveSettings(files, planned[0]!.settings);
  return { ...options, ...resolved, compileCommands: undefined };
}
