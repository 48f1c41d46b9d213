/** Decides what to audit, from the options and the config. */
import { InputError } from '../../model/errors.js';
import { listOf } from '../../model/phrases.js';
import { nearestSpelling } from '../../model/spelling.js';
import { type Config, CONFIG_NAME, type LibraryConfig, type Settings } from '../../project/config.js';
import { layerSettings } from '../../project/settings.js';
import type { EnforceOptions } from '../policy/enforce.js';

export interface PlannedAudit {
  library?: LibraryConfig;
  settings: Settings;
}

export function planAudits(
  given: Settings,
  libraryNames: string[],
  config: Config | undefined,
): { planned: PlannedAudit[]; extent: EnforceOptions['extent'] } {
  const hasGivenInputs = hasInputs(given);
  const libraries = chooseLibraries(libraryNames, config, hasGivenInputs);
  const configured = (libraries.length > 0 ? libraries : [undefined]).map((library) => ({
    library,
    settings: layerSettings(config?.settings, library?.settings),
  }));

  const planned = configured.map(({ library, settings }) => {
    if (!hasGivenInputs && !hasInputs(settings)) throw nothingToAudit(config, library);
    const inherited = hasGivenInputs ? { ...settings, inputs: [], pkg: [] } : settings;
    return { library, settings: layerSettings(inherited, given) };
  });
  const skipsLibraries = libraries.length < (config?.libraries.length ?? 0);
  const replacesInputs =
    hasGivenInputs && configured.some(({ library, settings }) => hasInputs(settings) || (!library && skipsLibraries));
  return { planned, extent: replacesInputs ? 'other' : skipsLibraries ? 'libraries' : 'all' };
}

function hasInputs({ inputs = [], pkg = [] }: Settings): boolean {
  return inputs.length + pkg.length > 0;
}

function chooseLibraries(names: string[], config: Config | undefined, hasGivenInputs: boolean): LibraryConfig[] {
  const libraries = config?.libraries ?? [];
  const known = libraries.map(({ name }) => name);
  for (const name of names.filter((name) => !known.includes(name))) {
    if (!config) throw new InputError(`--library ${name} picks a library of a config, and there is no ${CONFIG_NAME}`);
    const nearest = nearestSpelling(name, known, 2);
    const advice = nearest ? `did you mean "${nearest}"?` : `it has ${listOf(known, 8) || 'no "libraries"'}`;
    throw new InputError(`${config.file}: has no library "${name}"; ${advice}`);
  }
  if (hasGivenInputs && names.length > 1) throw new InputError('with inputs on the command line, give one --library');
  return names.length > 0 || hasGivenInputs ? libraries.filter(({ name }) => names.includes(name)) : libraries;
}

function nothingToAudit(config: Config | undefined, library: LibraryConfig | undefined): InputError {
  if (config)
    return new InputError(`${config.file}: ${library ? `"${library.name}" has` : 'has'} no "inputs" to audit`);
  return new InputError(
    'nothing to audit: name headers and a library, as in "symaudit include/ libfoo.a", or run "symaudit init" ' +
      `to write a ${CONFIG_NAME} (--help says more)`,
  );
}
