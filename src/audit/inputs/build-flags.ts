/** Turns globs, pkg-config packages and compile commands into the plain options of `check`. */
import { isBinary } from '../../binaries/identify.js';
import { loadBinary } from '../../binaries/load.js';
import { targetNamed } from '../../headers/targets/triple.js';
import { disk } from '../../io/disk.js';
import type { HeaderOptions } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library } from '../../model/library.js';
import { hasSameArchAndFormat } from '../../model/target.js';
import { readCompileCommands } from '../../project/compile-commands.js';
import type { Settings } from '../../project/config.js';
import { expandGlob } from '../../io/globs.js';
import { commandsOf, commonFlags } from '../../project/library-flags.js';
import { isGlob, layerSettings } from '../../project/settings.js';
import { type PackageInputs, readPackages } from './pkg-config.js';
import type { CheckOptions, JobOptions } from '../options.js';

export interface ResolvedSettings {
  resolved: CheckOptions;
  amend?: PackageInputs['amend'];
}

export function resolveSettings(files: FileSystem, given: Settings): ResolvedSettings {
  const expanded = { ...given, inputs: (given.inputs ?? []).flatMap((input) => pathsOf(files, input)) };
  const packages = given.pkg?.length ? readPackages(files, expanded) : undefined;
  const settings = layerSettings(packages?.settings, expanded);
  const paths = settings.inputs ?? [];
  return {
    resolved: { ...withCompileCommands({ ...settings, files, paths }), ...packages?.linking },
    amend: packages?.amend,
  };
}

export function pathsOf(files: FileSystem, input: string): string[] {
  if (!isGlob(input) || files.kindOf(input) !== 'absent') return [input];
  const paths = expandGlob(files, input);
  if (paths.length === 0) throw new InputError(`${input}: matches no file; is the project built?`);
  return paths;
}

/** The same options over those of the build. Binaries among `paths` tell which of the build's commands count. */
export function withCompileCommands<
  Options extends HeaderOptions & JobOptions & { paths: string[]; compileCommands?: string },
>(options: Options): Options {
  const { files = disk, paths, compileCommands, arch } = options;
  if (compileCommands === undefined) return options;
  const commands = readCompileCommands(files, compileCommands);
  const libraries = paths
    .filter((path) => isBinary(files, path))
    .flatMap((path) => loadBinary(files, path, { arch, skipReferences: true, skipMergeable: true }));
  const layers: Settings[] = (libraries.length > 0 ? libraries : [undefined]).map((library) =>
    commonFlags(commandsOf(library, commands)),
  );
  const built = layers.reduce(layerSettings);
  const target = fitsAll(built.target, libraries) ? built.target : undefined;
  return { ...options, ...layerSettings({ ...built, target }, options) };
}

/** A flag such as -m32 may have moved the build off its compiler's target. The binaries then know better. */
function fitsAll(triple: string | undefined, libraries: Library[]): boolean {
  const named = triple === undefined ? undefined : targetNamed(triple);
  return !!named && libraries.every(({ target }) => hasSameArchAndFormat(target, named));
}
