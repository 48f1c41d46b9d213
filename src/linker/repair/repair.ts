/** Turns a line with gaps into one without: adds the libraries that it lacks, and then puts them in order. */
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { Correction, Gap, LinkerName, Remedy, Verdict } from '../../model/link.js';
import { gatherInputs } from '../inputs/gather.js';
import { applyScripts } from '../inputs/scripts.js';
import { parseLinkLine } from '../line/parse-line.js';
import { isSinglePass } from '../resolve/resolve.js';
import type { LinkContext } from '../verdict/context.js';
import { judge, judgeAsOneGroup } from '../verdict/judge.js';
import { correctOrder } from './order.js';
import { RemedyFinder } from './remedies.js';

/** A missing library may need another that is missing too. Real chains are far shorter than this. */
const MOST_ROUNDS = 8;

/** A line, and what the linker would make of it if order did not matter. */
interface Attempt {
  context: LinkContext;
  relaxed: Verdict;
}

/** Sets `tooEarly` and `remedy` in the gaps. Each proposal is replayed before it is made. */
export function repair(context: LinkContext, verdict: Verdict, elsewhere?: Verdict): Correction | undefined {
  const singlePass = [verdict, elsewhere].find((each) => each && isSinglePass(each.resolution.linker));
  const subject = singlePass?.gaps.length ? singlePass : verdict;
  if (subject.gaps.length === 0) return undefined;
  const { linker } = subject.resolution;

  const original = { context, relaxed: subject === singlePass ? judgeAsOneGroup(context, linker) : subject };
  for (const gap of closedBy(original.relaxed, subject.gaps)) {
    gap.tooEarly = original.relaxed.resolution.definitions.get(gap.name);
  }
  const remedies = new RemedyFinder(context);
  const missing = verdict.gaps.filter((gap) => !gap.tooEarly && matters(gap));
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

function matters({ effect }: Gap): boolean {
  return effect !== 'dropped';
}

function closedBy(verdict: Verdict, gaps: readonly Gap[]): Gap[] {
  const remaining = new Set(verdict.gaps.map(({ name }) => name));
  return gaps.filter(({ name }) => !remaining.has(name));
}

function complete(original: Attempt, remedies: RemedyFinder): Attempt & { added: Remedy[] } {
  let { context, relaxed } = original;
  const added = new Map<string, Remedy>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = [...remedies.find(relaxed.gaps.filter(matters)).values()].filter(({ flag }) => !added.has(flag));
    const longer = found.length > 0 && withWords(context, [...context.line.words, ...unique(found.map(flagOf))]);
    if (!longer) break;
    for (const remedy of found) added.set(remedy.flag, remedy);
    [context, relaxed] = [longer, judgeAsOneGroup(longer, relaxed.resolution.linker)];
  }
  return { context, relaxed, added: [...added.values()] };
}

function flagOf({ flag }: Remedy): string {
  return flag;
}

function putInOrder({ context, relaxed }: Attempt, linker: LinkerName): Omit<Correction, 'added'> | undefined {
  const { words, driver } = context.line;
  const isInOrder = (proposal: LinkContext): boolean =>
    closedBy(relaxed, judge(proposal, linker).gaps.filter(matters)).length === 0;
  if (!isSinglePass(linker) || isInOrder(context)) return { words, isReordered: false, cycles: [] };

  const isAccepted = (reordered: string[]): boolean => {
    const proposal = withWords(context, reordered);
    return proposal !== undefined && shapeOf(proposal) === shapeOf(context) && isInOrder(proposal);
  };
  const forLinker = (flag: string): string => (driver ? `-Wl,${flag}` : flag);
  const order = correctOrder(words, relaxed.resolution, context.inputs, forLinker, isAccepted);
  return order && { ...order, isReordered: true };
}

/** Absent if the linker could not even open the inputs of that line. */
function withWords(context: LinkContext, words: string[]): LinkContext | undefined {
  const { shelf } = context;
  try {
    const line = applyScripts(shelf.files, parseLinkLine(shelf.files, words));
    return { ...context, line, ...gatherInputs(shelf, line) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Which files are linked, and which of them whole, whatever their order. */
function shapeOf({ inputs }: LinkContext): string {
  return [...new Set(inputs.map(({ library, isLazy }) => `${library.path} ${isLazy}`))].sort().join('\n');
}
