/** Finds an order of the line's libraries that a single-pass linker accepts. */
import { addTo } from '../../model/collections.js';
import type { Correction, Definition, LinkInput, Reference, Resolution, WordRange } from '../../model/link.js';

/** The word at which an input starts. The several files behind one script share it. */
type Node = number;

interface Edge {
  from: Node;
  to: Node;
  reference: Reference;
  definition: Definition;
}

/**
 * `relaxed` is the line resolved as one group, which shows who needs whom. Each proposal is put to `isAccepted`, since
 * moving a library past `-Bstatic` or `--whole-archive` changes its meaning.
 */
export function correctOrder(
  words: readonly string[],
  relaxed: Resolution,
  inputs: readonly LinkInput[],
  forLinker: (flag: string) => string,
  isAccepted: (words: string[]) => boolean,
): Pick<Correction, 'words' | 'cycles'> | undefined {
  const ranges = new Map(inputs.flatMap(({ words }) => (words ? [[words.start, words] as const] : [])));
  const edges = edgesOf(relaxed);
  const components = usersFirst([...ranges.keys()], edges);
  const grouped = (texts: string[]): string[] => [forLinker('--start-group'), ...texts, forLinker('--end-group')];

  const spell = (node: Node): string[] => words.slice(node, ranges.get(node)?.end);
  const ordered = components.flatMap((nodes) =>
    nodes.length === 1 ? nodes.map(spell) : [grouped(nodes.flatMap(spell)), ...nodes.slice(1).map(() => [])],
  );
  const searched = relaxed.linked.filter(({ input, pulledBy }) => pulledBy && !input.isImplicit);
  const repeated = [...new Set(searched.map(({ library }) => library.path))];

  const proposal = [refill(words, [...ranges.values()], ordered), [...words, ...grouped(repeated)]].find(isAccepted);
  const cycles = components.filter((nodes) => nodes.length > 1).map((nodes) => cycleThrough(nodes, edges));
  return proposal && { words: proposal, cycles };
}

/** One edge for each pair of inputs where the first pulls something from the second. */
function edgesOf({ linked, definitions }: Resolution): Map<Node, Edge[]> {
  const edges = new Map<Node, Edge[]>();
  const seen = new Set<string>();
  for (const { input, pulledBy: reference } of linked) {
    const [from, to] = [reference?.from?.input.words?.start, input.words?.start];
    const definition = reference && definitions.get(reference.name);
    if (!definition || from === undefined || to === undefined || from === to || seen.has(`${from} ${to}`)) continue;
    seen.add(`${from} ${to}`);
    addTo(edges, from, { from, to, reference, definition });
  }
  return edges;
}

/** The strongly connected components, by Kosaraju's method. Each stands before those it needs, and otherwise stays put. */
function usersFirst(nodes: readonly Node[], edges: ReadonlyMap<Node, Edge[]>): Node[][] {
  const users = new Map<Node, Node[]>();
  for (const { from, to } of [...edges.values()].flat()) addTo(users, to, from);
  const needs = (node: Node): Node[] => edges.get(node)?.map(({ to }) => to) ?? [];

  const finished = new Set<Node>();
  const byFinish = nodes.flatMap((node) => postOrder(node, (each) => users.get(each) ?? [], finished));
  const assigned = new Set<Node>();
  const components = [...byFinish].reverse().map((node) => postOrder(node, needs, assigned).sort((a, b) => a - b));
  return components.filter((component) => component.length > 0).reverse();
}

function postOrder(start: Node, neighbours: (node: Node) => Node[], visited: Set<Node>): Node[] {
  const order: Node[] = [];
  const stack = [{ node: start, isDone: false }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    if (top.isDone) order.push(top.node);
    else if (!visited.has(top.node)) {
      visited.add(top.node);
      stack.push({ node: top.node, isDone: true });
      for (const node of [...neighbours(top.node)].sort((a, b) => b - a)) stack.push({ node, isDone: false });
    }
  }
  return order;
}

/** Walks inside a component until it meets its own path. */
function cycleThrough(nodes: readonly Node[], edges: ReadonlyMap<Node, Edge[]>): Edge[] {
  const inside = new Set(nodes);
  const path = new Map<Node, Edge>();
  let node = nodes[0]!;
  while (!path.has(node)) {
    const edge = edges.get(node)!.find(({ to }) => inside.has(to))!;
    path.set(node, edge);
    node = edge.to;
  }
  const walked = [...path.values()];
  return walked.slice(walked.findIndex(({ from }) => from === node));
}

/** The words, with the n-th range replaced by the n-th filling. */
function refill(words: readonly string[], ranges: readonly WordRange[], fillings: readonly string[][]): string[] {
  const pieces = words.map((word) => [word]);
  for (const [index, { start, end }] of ranges.entries()) {
    pieces.fill([], start, end);
    pieces[start] = fillings[index] ?? [];
  }
  return pieces.flat();
}
