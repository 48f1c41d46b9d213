/** Patterns for names. Unlike a regular expression, none takes exponential time. */
import { addTo, unique } from './collections.js';

/**
 * - `linker`: `*`, `?`, `[a-z]`, `[!a-z]` and `\`, as in export lists.
 * - `plain`: only `*` and `?`, for C++ names, which hold brackets of every kind.
 */
export type WildcardSyntax = 'linker' | 'plain';

const STAR = Symbol('*');
/** A star, one literal character, or a test of one character. */
type Step = typeof STAR | string | ((character: string) => boolean);

const PIECES: Record<WildcardSyntax, RegExp> = { linker: /\[[!^]?.[^\]]{0,255}\]|\\?./gs, plain: /./gs };
/** Bounds the depth of the index, and so the work for each character of a name. */
const LONGEST_KEY = 32;

export function matchesWildcards(pattern: string, text: string, syntax: WildcardSyntax = 'plain'): boolean {
  return matchesSteps(stepsOf(pattern, syntax), text);
}

interface TrieNode {
  children: Map<string, TrieNode>;
  /** The positions of the patterns whose key ends here. */
  patterns: number[];
}

/**
 * Gives the positions of the patterns that match a text, in order. Each pattern is filed under its rarest run of
 * literal characters, and is tried only on texts that contain that run.
 */
export function indexWildcards(patterns: readonly string[], syntax: WildcardSyntax): (text: string) => number[] {
  const steps = patterns.map((pattern) => stepsOf(pattern, syntax));
  const runs = steps.map(literalRunsOf);
  const holders = new Map<string, number[]>();
  runs.forEach((own, position) => own.forEach((run) => addTo(holders, run, position)));

  const root: TrieNode = { children: new Map(), patterns: [] };
  runs.forEach((own, position) => {
    const [key = ''] = own.sort((a, b) => holders.get(a)!.length - holders.get(b)!.length || b.length - a.length);
    key.split('').reduce(childOf, root).patterns.push(position);
  });

  return (text) => {
    const reached = new Set([root]);
    for (let start = 0; start < text.length; start++) {
      let node: TrieNode | undefined = root;
      for (let at = start; at < text.length && (node = node.children.get(text[at]!)); at++) {
        if (node.patterns.length > 0) reached.add(node);
      }
    }
    const candidates = [...reached].flatMap((node) => node.patterns);
    return candidates.filter((position) => matchesSteps(steps[position]!, text)).sort((a, b) => a - b);
  };
}

function childOf(node: TrieNode, character: string): TrieNode {
  if (!node.children.has(character)) node.children.set(character, { children: new Map(), patterns: [] });
  return node.children.get(character)!;
}

function literalRunsOf(steps: readonly Step[]): string[] {
  const runs = [''];
  for (const step of steps) {
    if (typeof step !== 'string' || runs.at(-1)!.length === LONGEST_KEY) runs.push('');
    if (typeof step === 'string') runs[runs.length - 1] += step;
  }
  return unique(runs.filter(Boolean));
}

function stepsOf(pattern: string, syntax: WildcardSyntax): Step[] {
  return (pattern.match(PIECES[syntax]) ?? []).map((piece) => {
    if (piece === '*') return STAR;
    if (piece === '?') return () => true;
    if (piece.length < 3) return piece.at(-1)!;
    const isNegated = /^\[[!^]./s.test(piece) && piece.length > 3;
    const ranges = piece.slice(isNegated ? 2 : 1, -1).match(/.-.|./gs) ?? [];
    return (character) => ranges.some((range) => range[0]! <= character && character <= range.at(-1)!) !== isNegated;
  });
}

function matchesSteps(steps: readonly Step[], text: string): boolean {
  // After a mismatch, only the latest star needs to take one more character.
  let star: { next: number; end: number } | undefined;
  let next = 0;
  for (let at = 0; at < text.length;) {
    const step = steps[next];
    if (step === STAR) star = { next: ++next, end: at };
    else if (typeof step === 'function' ? step(text[at]!) : step === text[at]) [next, at] = [next + 1, at + 1];
    else if (star) [next, at] = [star.next, ++star.end];
    else return false;
  }
  return steps.slice(next).every((rest) => rest === STAR);
}
