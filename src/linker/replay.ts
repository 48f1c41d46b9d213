/** Replays a link line on paper. Nothing on the line is ever run. */
import type { FileSystem } from '../model/file-system.js';
import { InputError } from '../model/errors.js';
import type { Correction, Gap, LinkerName, Replay, Verdict } from '../model/link.js';
import type { Target } from '../model/target.js';
import { gatherInputs } from './inputs/gather.js';
import { platformOf } from './inputs/platform.js';
import { applyScripts } from './inputs/scripts.js';
import { Shelf } from './inputs/shelf.js';
import type { LinkLine } from './line/link-line.js';
import { parseLinkLine } from './line/parse-line.js';
import { isSinglePass, resolve, usualLinker } from './resolve/resolve.js';
import type { LinkContext } from './verdict/context.js';
import { correctOrder } from './verdict/correction.js';
import { untabled } from './verdict/excuses.js';
import { findGaps } from './verdict/gaps.js';
import { findPositionDependent } from './verdict/position-dependence.js';
import { addRemedies } from './verdict/remedies.js';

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
  const line = readLine(files, request.command);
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
  const singlePass = [verdict, elsewhere].find((each) => each && isSinglePass(each.resolution.linker));
  const correction = singlePass && explainOrder(context, singlePass);
  addRemedies(
    context,
    verdict.gaps.filter(({ tooEarly, effect }) => !tooEarly && effect !== 'dropped'),
  );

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

function readLine(files: FileSystem, command: ReplayRequest['command']): LinkLine {
  return applyScripts(files, parseLinkLine(files, command));
}

function judge(context: LinkContext, linker: LinkerName, inputs = context.inputs): Verdict {
  const resolution = resolve(context.line, inputs, linker, context.shelf.platform.target);
  return { resolution, gaps: findGaps(context, resolution) };
}

/** Only where GNU ld and lld are both in use can one accept a line that the other refuses. */
function otherKindOf(linker: LinkerName, { format, abi }: Target): LinkerName | undefined {
  if (format !== 'elf' && !(format === 'coff' && abi === 'gnu')) return undefined;
  return isSinglePass(linker) ? 'lld' : 'bfd';
}

/** Marks the gaps that close if the whole line is one group, and finds an order without them. */
function explainOrder(context: LinkContext, { resolution: { linker }, gaps }: Verdict): Correction | undefined {
  if (gaps.length === 0) return undefined;
  const { line, shelf, inputs } = context;
  const relaxed = judge(
    context,
    linker,
    inputs.map((input) => ({ ...input, group: 0 })),
  );
  const remaining = new Set(relaxed.gaps.map(({ name }) => name));
  const closesInGroup = ({ name }: Gap): boolean => !remaining.has(name);
  for (const gap of gaps.filter(closesInGroup)) gap.tooEarly = relaxed.resolution.definitions.get(gap.name);
  if (!gaps.some(({ tooEarly }) => tooEarly)) return undefined;

  const isAccepted = (words: string[]): boolean => {
    try {
      const proposed = readLine(shelf.files, words);
      const proposal = { ...context, line: proposed, ...gatherInputs(shelf, proposed) };
      const hasSameInputs = shapeOf(proposal) === shapeOf(context);
      return hasSameInputs && !judge(proposal, linker).gaps.some(closesInGroup);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const forLinker = (flag: string): string => (line.driver ? `-Wl,${flag}` : flag);
  return correctOrder(line.words, relaxed.resolution, inputs, forLinker, isAccepted);
}

/** Which files are linked, and which of them whole, whatever their order. */
function shapeOf({ inputs }: LinkContext): string {
  return [...new Set(inputs.map(({ library, isLazy }) => `${library.path} ${isLazy}`))].sort().join('\n');
}
