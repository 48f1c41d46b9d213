/** Turns a line with gaps into one without: adds the libraries that it lacks, and then puts them in order. */
import { unique } from '../../model/collections.js';
import { unlessRefused } from '../../model/errors.js';
import type { Correction, Gap, LinkerName, Remedy, LinkResult } from '../../model/link.js';
import { gatherInputs } from '../inputs/gather.js';
import { applyScripts } from '../inputs/scripts.js';
import { parseLinkLine } from '../line/parse-line.js';
import { isSinglePass } from '../resolve/resolve.js';
import type { LinkContext } from '../diagnose/context.js';
import { simulate, simulateAsOneGroup } from '../diagnose/simulate.js';
import { correctOrder } from './order.js';
import { RemedyFinder } from './remedies.js';

/** A missing library may need another that is missing too. Real chains are far shorter than this. */
const MOST_ROUNDS = 8;

/** A line, and what the linker would make of it if order did not matter. */
interface Attempt {
  context: LinkContext;
  relaxed: LinkResult;
}

/** Sets `tooEarly` and `remedy` in the gaps. Each proposal is replayed before it is made. */
export function repair(context: LinkContext, result: LinkResult, elsewhere?: LinkResult): Correction | undefined {
  const singlePass = [result, elsewhere].find((each) => each && isSinglePass(each.resolution.linker));
  const subject = singlePass?.gaps.length ? singlePass : result;
  if (subject.gaps.length === 0) return undefined;
  const { linker } = subject.resolution;

  const original = { context, relaxed: subject === singlePass ? simulateAsOneGroup(context, linker) : subject };
  for (const gap of closedBy(original.relaxed, subject.gaps)) {
    gap.tooEarly = original.relaxed.resolution.definitions.get(gap.name);
  }
  const remedies = new RemedyFinder(context);
  const missing = result.gaps.filter((gap) => !gap.tooEarly && isInLiveCode(gap));
  for (const gap of missing) gap.laterCopy = remedies.laterCopyWith(gap.name);
  for (const [gap, remedy] of remedies.find(missing)) gap.remedy = remedy;
  if (!subject.gaps.some(({ tooEarly }) => tooEarly) && !missing.some(({ remedy }) => remedy)) return undefined;

  const { added, ...completed } = complete(original, remedies);
  // A table or a quick search knows only some of a library's names, and the replay shows the rest.
  for (const gap of missing) {
    const supplier = completed.relaxed.resolution.definitions.get(gap.name)?.owner.input.spelling;
    gap.remedy ??= added.find(({ flag }) => flag === supplier);
  }
  const ordered = putInOrder(completed, linker);
  return ordered && { ...ordered, added: added.map(({ flag }) => flag) };
}

function isInLiveCode({ effect }: Gap): boolean {
  return effect !== 'dropped';
}

function closedBy(result: LinkResult, gaps: readonly Gap[]): Gap[] {
  const remaining = new Set(result.gaps.map(({ name }) => name));
  return gaps.filter(({ name }) => !remaining.has(name));
}

function complete(original: Attempt, remedies: RemedyFinder): Attempt & { added: Remedy[] } {
  let { context, relaxed } = original;
  const added = new Map<string, Remedy>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = [...remedies.find(relaxed.gaps.filter(isInLiveCode)).values()].filter(({ flag }) => !added.has(flag));
    const longer =
      found.length > 0 && withWords(context, [...context.line.words, ...unique(found.map(({ flag }) => flag))]);
    if (!longer) break;
    for (const remedy of found) added.set(remedy.flag, remedy);
    [context, relaxed] = [longer, simulateAsOneGroup(longer, relaxed.resolution.linker)];
  }
  return { context, relaxed, added: [...added.values()] };
}

function putInOrder({ context, relaxed }: Attempt, linker: LinkerName): Omit<Correction, 'added'> | undefined {
  const { words, driver } = context.line;
  const isInOrder = (proposal: LinkContext): boolean =>
    closedBy(relaxed, simulate(proposal, linker).gaps.filter(isInLiveCode)).length === 0;
  if (!isSinglePass(linker) || isInOrder(context)) return { words, isReordered: false, cycles: [] };

  const isAccepted = (reordered: string[]): boolean => {
    const proposal = withWords(context, reordered);
    return proposal !== undefined && linkedFilesOf(proposal) === linkedFilesOf(context) && isInOrder(proposal);
  };
  const forLinker = (flag: string): string => (driver ? `-Wl,${flag}` : flag);
  const order = correctOrder(words, relaxed.resolution, context.inputs, forLinker, isAccepted);
  return order && { ...order, isReordered: true };
}

/** Absent if the linker could not even open the inputs of that line. */
function withWords(context: LinkContext, words: string[]): LinkContext | undefined {
  const { cache } = context;
  return unlessRefused(() => {
    const line = applyScripts(cache.files, parseLinkLine(cache.files, words, true));
    return { ...context, line, ...gatherInputs(cache, line) };
  });
}

/** Which files are linked, and which of them whole, whatever their order. */
function linkedFilesOf({ inputs }: LinkContext): string {
  return [...new Set(inputs.map(({ library, isLazy }) => `${library.path} ${isLazy}`))].sort().join('\n');
}
