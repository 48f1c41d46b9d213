/** Gives `diff` the new release and the header options of the project's config. */
import { dirname } from 'node:path';
import { disk } from '../../io/disk.js';
import { pathBelow } from '../../io/paths.js';
import { InputError, unlessRejected } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { type ConfiguredInputs, withConfig, type WithConfigOptions } from '../gate/configured.js';
import { type Inputs, sortInputs } from '../inputs/paths.js';
import { loadConfig } from '../policy/policy.js';
import type { DiffOptions } from './diff.js';

export type GivenDiffOptions = Omit<DiffOptions, 'new'> &
  Partial<Pick<DiffOptions, 'new'>> &
  Omit<WithConfigOptions, 'paths'>;

/** Without `new`, the new release is the config's binaries. Those get the config's headers, unless others are given. */
export async function diffWithConfig(given: GivenDiffOptions): Promise<DiffOptions> {
  const files = given.files ?? disk;
  const config = await loadConfig(files, given.config);
  const named = given.new === undefined ? [] : [given.new].flat();
  if (!config && named.length === 0)
    throw new InputError('name the new release too, as in: symaudit diff api.json libfoo.so');

  const names =
    given.library === undefined && config?.libraries.length
      ? config.libraries.map(({ name }) => name)
      : [given.library];
  const project =
    named.length === 0 ? await projectOf(given) : config && (await projectWith(files, named, given, names));
  const options = project?.options ?? (await optionsFor(named, given));
  const newHeaders = given.newHeaders?.length ? given.newHeaders : (project?.inputs.headers ?? []);

  // The config's own include folders hold the new release's headers.
  const isNew = (folder: string): boolean =>
    (config !== undefined && isWithin(folder, dirname(config.file))) ||
    newHeaders.some((path) => isWithin(path, folder) || isWithin(folder, path));
  const forOld = (key: 'includeDirs' | 'systemIncludeDirs'): string[] | undefined =>
    options[key]?.filter((folder) => given[key]?.includes(folder) || !isNew(folder));
  return {
    ...given,
    ...options,
    new: given.new ?? project!.inputs.binaries,
    newHeaders,
    oldOptions: { includeDirs: forOld('includeDirs'), systemIncludeDirs: forOld('systemIncludeDirs') },
  };
}

interface Project {
  options: ConfiguredInputs;
  inputs: Inputs;
}

async function projectOf(given: GivenDiffOptions): Promise<Project> {
  const options = await withConfig(given);
  const inputs = await sortInputs(given.files ?? disk, options.paths);
  if (inputs.binaries.length === 0) throw new InputError("the config's inputs hold no library; name the new release");
  return { options, inputs };
}

/** The config's library that has one of the named binaries. One that is not built is not that library. */
async function projectWith(
  files: FileSystem,
  named: string[],
  given: GivenDiffOptions,
  libraries: (string | undefined)[],
): Promise<Project | undefined> {
  const wanted = new Set(named.flatMap((path) => (files.kindOf(path) === 'absent' ? [] : files.realPath(path))));
  for (const library of libraries) {
    const project = await unlessRejected(projectOf({ ...given, library }));
    if (project?.inputs.binaries.some((path) => wanted.has(files.realPath(path)))) return project;
  }
  return undefined;
}

/** Two named releases can be compared in a project that is not built, whose compile commands are then absent. */
async function optionsFor(paths: string[], given: GivenDiffOptions): Promise<Partial<ConfiguredInputs>> {
  const options = withConfig({ ...given, paths });
  const isAskedFor = given.library !== undefined || given.compileCommands !== undefined;
  return isAskedFor ? options : ((await unlessRejected(options)) ?? {});
}

function isWithin(path: string, folder: string): boolean {
  return pathBelow(folder, path) !== undefined;
}
