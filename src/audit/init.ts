import { relative } from 'node:path';
import { isHeaderPath } from '../headers/discover/header-paths.js';
import { disk } from '../io/disk.js';
import { CONFIG_NAME, CONFIG_VERSION } from '../project/config.js';
import { withSlashes } from '../io/paths.js';
import { type Proposal, proposeSettings } from '../project/init/propose.js';
import type { JobOptions } from './options.js';

export interface InitOptions extends Pick<JobOptions, 'files'> {
  /** The inputs, if they are not to be looked for. */
  paths?: string[];
}

export interface ProposedConfig extends Pick<Proposal, 'buildCommand'> {
  file: string;
  /** For the caller to write. */
  text: string;
}

const LOCAL_SCHEMA = './node_modules/symaudit/schemas/config.schema.json';

/** A config for the project in the working folder. */
export async function proposeConfig({ files = disk, paths = [] }: InitOptions = {}): Promise<ProposedConfig> {
  const { settings, buildCommand }: Proposal =
    paths.length > 0
      ? { settings: { inputs: paths.map((path) => withSlashes(relative('.', path)) || '.') } }
      : proposeSettings(files, isHeaderPath);
  const config = {
    // A global install's path would be wrong on every other machine.
    $schema: files.kindOf(LOCAL_SCHEMA) === 'file' ? LOCAL_SCHEMA : undefined,
    version: CONFIG_VERSION,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value.length > 0)),
  };
  return { file: CONFIG_NAME, text: `${JSON.stringify(config, null, 2)}\n`, buildCommand };
}
