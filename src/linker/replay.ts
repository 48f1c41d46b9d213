/** Replays a link line on paper. Nothing on the line is ever run. */
import type { FileSystem } from '../model/file-system.js';
import { InputError } from '../model/errors.js';
import type { LinkerName, Replay } from '../model/link.js';
import type { Target } from '../model/target.js';
import { gatherInputs } from './inputs/gather.js';
import { platformOf } from './inputs/platform.js';
import { applyScripts } from './inputs/scripts.js';
import { Shelf } from './inputs/shelf.js';
import { parseLinkLine } from './line/parse-line.js';
import { repair } from './repair/repair.js';
import { isSinglePass, usualLinker } from './resolve/resolve.js';
import { untabled } from './verdict/excuses.js';
import { judge } from './verdict/judge.js';
import { findPositionDependent } from './verdict/position-dependence.js';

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
  const { environment } = request;
  const line = applyScripts(files, parseLinkLine(files, request.command));
  line.arch = request.arch ?? line.arch;
  const shelf = new Shelf(files, platformOf(files, line, request.host, environment), request.onProgress);
  const { target } = shelf.platform;
  const context = { line, shelf, environment, ...gatherInputs(shelf, line) };
  if (context.inputs.every(({ isImplicit }) => isImplicit)) {
    throw new InputError('the link line names no object or library that is on this host');
  }

  const linker = request.linker ?? line.linker ?? usualLinker(target);
  const verdict = judge(context, linker);
  const otherLinker = otherKindOf(linker, target);
  const elsewhere = otherLinker && judge(context, otherLinker);
  const correction = repair(context, verdict, elsewhere);

  return {
    ...verdict,
    target,
    output: line.output,
    inputs: context.inputs,
    isDriver: line.driver !== undefined,
    allowsDuplicates: line.allowsDuplicates ?? false,
    elsewhere,
    correction,
    unread: untabled(context.absent),
    positionDependent: findPositionDependent(context, verdict.resolution),
    isSystemLibrary: (library) => shelf.isInSystemFolder(library.standIn?.path ?? library.path),
  };
}

/** Only where GNU ld and lld are both in use can one accept a line that the other refuses. */
function otherKindOf(linker: LinkerName, { format, abi }: Target): LinkerName | undefined {
  if (format !== 'elf' && !(format === 'coff' && abi === 'gnu')) return undefined;
  return isSinglePass(linker) ? 'lld' : 'bfd';
}
