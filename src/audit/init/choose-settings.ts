/** The steps of `init`: ask the project's files, then the libraries. */
import { isHeaderAt } from '../../headers/discover/header-paths.js';
import { peek } from '../../io/text.js';
import { unlessRefused, unlessRejected } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { InitEvidence } from '../../model/init-evidence.js';
import type { Library } from '../../model/library.js';
import type { Settings } from '../../project/config.js';
import { isOutsideProduct } from '../../project/init/project-tree.js';
import { type Proposal, proposeInputs } from '../../project/init/propose.js';
import { asFolders } from '../../project/init/public-headers.js';
import { commandsOf } from '../../project/library-flags.js';
import { withCompileCommands } from '../inputs/build-flags.js';
import { loadBinaries, sortInputs } from '../inputs/paths.js';
import { buildOptionsOf, withNeededFolders } from './build-options.js';
import { type VerifiedChoice, verifyChoice } from './verify-choice.js';

const SAMPLE_BYTES = 1024;

export interface ChosenSettings {
  settings: Settings;
  /** What to run first, if no library is built yet. */
  buildCommand?: string;
  /** Absent if the libraries or the headers cannot be read yet. */
  evidence?: InitEvidence;
}

export async function chooseSettings(files: FileSystem, build: string | undefined): Promise<ChosenSettings> {
  const isHeader = (path: string): boolean => isHeaderAt(files, path);
  const isText = (path: string): boolean => isOtherText(files, path);
  const proposal = proposeInputs(files, { isHeader, isText }, build);
  const { buildCommand, record, settings } = proposal;
  const { paths, libraries } = productLibraries(files, proposal);
  const built = buildOptionsOf(files, proposal, libraries);
  const { compileCommands, sources } = settings;
  const verify = async (): Promise<VerifiedChoice> => {
    const options = withCompileCommands({ ...built.options, files, paths, compileCommands });
    return verifyChoice(files, proposal, libraries, { ...built, options });
  };
  // If an input cannot be read, the config is still worth writing, and its first run says what is wrong.
  const verified = libraries.length > 0 ? await unlessRejected(verify()) : undefined;

  const { headers, options } = verified ?? { headers: proposal.headers, options: built.options };
  const inputs = [...asFolders(files, headers, isHeader), ...paths];
  // Before the build, the files that a folder will hold are not known.
  const fromRecord = record && (buildCommand ? options : withNeededFolders(files, headers, options));
  const { includeDirs, systemIncludeDirs, defines, standard } = { ...settings, ...fromRecord };
  return {
    settings: { inputs, compileCommands, includeDirs, systemIncludeDirs, defines, standard, sources },
    buildCommand,
    evidence: verified?.evidence,
  };
}

/** The inputs stay as they are given, and are only held against each other. */
export async function settingsFor(files: FileSystem, inputs: string[]): Promise<ChosenSettings> {
  const verify = async (): Promise<VerifiedChoice | undefined> => {
    const { headers, binaries } = await sortInputs(files, inputs);
    if (headers.length === 0 || binaries.length === 0) return undefined;
    const given = { headers, basis: 'given' as const, candidates: [] };
    return verifyChoice(files, given, loadBinaries(files, binaries, {}), { options: {}, privateMacros: [] });
  };
  return { settings: { inputs }, evidence: (await unlessRejected(verify()))?.evidence };
}

/** Linker scripts and Apple's stubs are text too, and do load. */
function isOtherText(files: FileSystem, path: string): boolean {
  const start = peek(files, path, SAMPLE_BYTES);
  return start.length > 0 && !start.includes(0) && !unlessRefused(() => loadBinaries(files, [path], {}));
}

/** Without those that are made only of tests or vendored code, wherever the build put them. */
function productLibraries(
  files: FileSystem,
  { libraries: all, areLibrariesInstalled, buildCommand, record }: Proposal,
): { paths: string[]; libraries: Library[] } {
  if (buildCommand) return { paths: all, libraries: [] };
  const loaded = unlessRefused(() => all.map((path) => ({ path, parts: loadBinaries(files, [path], {}) })));
  if (!loaded) return { paths: all, libraries: [] };
  const commands = areLibrariesInstalled ? [] : (record?.commands ?? []);
  const isAside = (library: Library): boolean =>
    commands.length > 0 && commandsOf(library, commands).every(({ source }) => isOutsideProduct(source));
  const product = loaded.filter(({ parts }) => !parts.every(isAside));
  const kept = product.length > 0 ? product : loaded;
  return { paths: kept.map(({ path }) => path), libraries: kept.flatMap(({ parts }) => parts) };
}
