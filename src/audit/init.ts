import { relative } from 'node:path';
import { disk } from '../io/disk.js';
import { withSlashes } from '../io/paths.js';
import { InputError } from '../model/errors.js';
import { CONFIG_NAME, CONFIG_VERSION } from '../project/config.js';
import { chooseSettings, type ChosenSettings, settingsFor } from './init/choose-settings.js';
import type { JobOptions } from './options.js';

export interface InitOptions extends Pick<JobOptions, 'files'> {
  /** The inputs, if they are not to be looked for. */
  paths?: string[];
  /** The build folder, if it is outside the project or one of several. */
  build?: string;
}

export interface ProposedConfig extends Omit<ChosenSettings, 'settings'> {
  file: string;
  /** For the caller to write. */
  text: string;
}

const LOCAL_SCHEMA = './node_modules/symaudit/schemas/config.schema.json';

/** A config for the project in the working folder. */
export async function proposeConfig({ files = disk, paths = [], build }: InitOptions = {}): Promise<ProposedConfig> {
  if (build !== undefined && paths.length > 0)
    throw new InputError('--build says where to look for the inputs; give it or the inputs, not both');
  if (build !== undefined && files.kindOf(build) !== 'folder') throw new InputError(`${build}: no such folder`);
  const fromHere = (path: string): string => withSlashes(relative('.', path)) || '.';
  const { settings, ...outcome } = await (paths.length > 0
    ? settingsFor(files, paths.map(fromHere))
    : chooseSettings(files, build === undefined ? undefined : fromHere(build)));
  const config = {
    // A global install's path would be wrong on every other machine.
    $schema: files.kindOf(LOCAL_SCHEMA) === 'file' ? LOCAL_SCHEMA : undefined,
    version: CONFIG_VERSION,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value?.length > 0)),
  };
  return { file: CONFIG_NAME, text: `${JSON.stringify(config, null, 2)}\n`, ...outcome };
}
