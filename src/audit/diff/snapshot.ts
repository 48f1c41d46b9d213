import { disk } from '../../io/disk.js';
import type { DebugOptions } from '../../model/debug-info.js';
import type { HeaderOptions } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { Finding } from '../../model/finding.js';
import { listOf } from '../../model/phrases.js';
import type { StoredLibrary } from '../../model/release.js';
import { formatSnapshot } from '../../project/snapshot/file.js';
import { identify } from '../../names/identity.js';
import { withStoredTypes } from '../../release/store-types.js';
import { withCompileCommands } from '../inputs/build-flags.js';
import { sortInputs } from '../inputs/paths.js';
import type { JobOptions } from '../options.js';
import { hasDamage, readRelease, soundLibrariesOf, withVersionInfo } from './read-release.js';

export interface SnapshotOptions extends JobOptions, HeaderOptions, DebugOptions {
  /** Binaries and folders, and headers if the public API is to be told from internals. */
  paths: string[];
  /** This release's libtool version, as `C:R:A`. By default it is that of a .la file among the paths. */
  versionInfo?: string;
  /** A compile_commands.json, or its folder, to take header options from. */
  compileCommands?: string;
}

/** The content of a file that a job makes. */
export interface GeneratedFile {
  text: string;
  /** How many symbols it lists. */
  symbols: number;
  /** Warnings about what it may lack. */
  findings: Finding[];
  /** The headers and binaries that it was made from. */
  inputs: string[];
}

/** Records a release's interface, to serve as the old side of a later `diff`. */
export async function snapshot(given: SnapshotOptions): Promise<GeneratedFile> {
  const options = await withCompileCommands(given);
  const files = options.files ?? disk;
  const inputs = await sortInputs(files, options.paths);
  if (inputs.binaries.length === 0)
    throw new InputError(
      `${listOf(options.paths) || 'snapshot'}: no library to record; name one, as in: symaudit snapshot include/ libfoo.so`,
    );

  const { libraries, headerSets, findings } = await readRelease(files, inputs, options);
  const symbols = libraries.reduce((total, library) => total + library.symbols.length, 0);
  if (symbols === 0) throw new InputError(`${listOf(inputs.binaries)}: exports no symbols`);
  const store = (): StoredLibrary[] =>
    withVersionInfo(soundLibrariesOf({ libraries }), options.versionInfo).map(withStoredTypes);
  const first = store();
  return {
    text: formatSnapshot(
      hasDamage({ libraries }) ? store() : first,
      (symbol, target) => identify(symbol, target).signature,
    ),
    symbols,
    findings: findings(),
    inputs: [...inputs.binaries, ...headerSets.flatMap((headers) => headers.files.map(({ path }) => path))],
  };
}
