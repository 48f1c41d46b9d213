/** Works out what a linker would do with a line. Nothing on the line is ever run. */
import { filesIn } from '../io/paths.js';
import type { FileSystem } from '../model/file-system.js';
import { InputError } from '../model/errors.js';
import type { LinkerName, Replay } from '../model/link.js';
import type { Target } from '../model/target.js';
import { gatherInputs } from './inputs/gather.js';
import { appleSystemOf } from './inputs/line-target.js';
import { platformOf } from './inputs/platform.js';
import { applyScripts } from './inputs/scripts.js';
import { LibraryCache } from './inputs/library-cache.js';
import { refusesDefault } from './line/msvc-flags.js';
import type { LinkLine } from './line/link-line.js';
import { parseLinkLine } from './line/parse-line.js';
import { repair } from './repair/repair.js';
import { isSinglePass, usualLinker } from './resolve/resolve.js';
import { notCoveredByTables } from './diagnose/provided-names.js';
import { findRunTimeFaults } from './diagnose/run-time.js';
import { findUnusedCode } from './diagnose/unused-code.js';
import { requireDependentLibraries } from './inputs/dependent-libraries.js';
import { simulate } from './diagnose/simulate.js';
import { findPositionDependent } from './diagnose/position-dependence.js';

export interface ReplayRequest {
  command: string | readonly string[];
  linker?: LinkerName;
  arch?: string;
  /** The target to assume if no input tells. */
  host: Target;
  environment: NodeJS.ProcessEnv;
  onProgress?: (step: string) => void;
}

export function replayLink(files: FileSystem, request: ReplayRequest): Replay {
  const line = parseLinkLine(files, request.command, request.linker !== undefined);
  try {
    return replayLine(filesIn(line.folder, files), line, request);
  } catch (error) {
    if (line.folder === undefined || !(error instanceof InputError)) throw error;
    throw new InputError(`${error.message} (the line runs in ${line.folder})`, { cause: error });
  }
}

function replayLine(files: FileSystem, parsed: LinkLine, request: ReplayRequest): Replay {
  const { environment } = request;
  const line = applyScripts(files, parsed);
  line.arch = request.arch ?? line.arch;
  const cache = new LibraryCache(files, platformOf(files, line, request.host, environment), request.onProgress);
  const { target } = cache.platform;
  const context = { line, cache, environment, ...gatherInputs(cache, line) };
  if (context.inputs.every(({ isImplicit }) => isImplicit)) {
    throw new InputError('the link line names no object or library that is on this host');
  }

  const linker = request.linker ?? line.linker ?? usualLinker(target);
  const result = simulate(context, linker);
  if (linker === 'lld') requireDependentLibraries(cache, line, result.resolution.linked);
  const otherLinker = otherKindOf(linker, target);
  const elsewhere = otherLinker && simulate(context, otherLinker);
  const correction = repair(context, result, elsewhere);

  return {
    ...result,
    target,
    appleSystem: appleSystemOf(line, target),
    output: line.output,
    inputs: context.inputs,
    isDriver: line.driver !== undefined,
    allowsDuplicates: line.allowsDuplicates ?? false,
    elsewhere,
    folder: line.folder,
    correction: correction && { ...correction, folder: line.folder },
    unread: notCoveredByTables(context.absent),
    positionDependent: findPositionDependent(context, result.resolution),
    versionScript: line.hasOtherVersions ? undefined : line.versionScript,
    assigned: [...line.assigned, ...line.mayStayUndefined],
    ...findRunTimeFaults(context, result.resolution),
    refusesDefault: (library) => refusesDefault(line, library),
    findUnusedCode: () => findUnusedCode(context, result.resolution),
    isSystemLibrary: (library) => cache.isInSystemFolder(library.wrapper?.path ?? library.path),
  };
}

/** Only where GNU ld and lld are both in use can one accept a line that the other refuses. */
function otherKindOf(linker: LinkerName, { format, abi }: Target): LinkerName | undefined {
  if (format !== 'elf' && !(format === 'coff' && abi === 'gnu')) return undefined;
  return isSinglePass(linker) ? 'lld' : 'bfd';
}
