/**
 * tree-sitter reads one declaration at a time, so that what it cannot read costs nothing else. Names are blanked out
 * first, and as most declarations then look like an earlier one, few need parsing at all.
 */
import { grammarOf, type SyntaxNode } from '../grammar.js';
import { LimitExceeded, MAX_NESTING, TOO_DEEP } from './limits.js';
import type { Word } from './words.js';

/** The captures of queries/cpp.scm. Of two with the same extent, the earlier in this list holds the later. */
const ROLES = [
  'argument',
  'typed',
  'pointer',
  'reference',
  'array',
  'function',
  'parameters',
  'name',
  'arguments',
  'qualifier',
  'initializer',
] as const;

/** A part of a declaration. `start` and `end` count words. */
export interface Shape {
  role: (typeof ROLES)[number];
  start: number;
  end: number;
  children: Shape[];
}

/** It keeps `x * x ( x )` from reading as an expression. */
const PREFIX = 'extern ';

export class ShapeParser {
  private readonly known = new Map<string, Shape | undefined>();

  /** The shape of words that make one declaration. */
  parse(words: readonly Word[]): Shape | undefined {
    let text = PREFIX;
    for (let index = 0; index < words.length; index++) text += `${words[index]!.shape} `;
    let shape = this.known.get(text);
    if (!shape && !this.known.has(text)) this.known.set(text, (shape = parseDeclaration(text, words)));
    return shape;
  }
}

function parseDeclaration(text: string, words: readonly Word[]): Shape | undefined {
  refuseDeepNesting(words);
  // Only templates have packs.
  if (/[^,(] \.\.\./.test(text)) return undefined;
  const grammar = grammarOf('c++');
  const attempt = (ending: string): SyntaxNode | undefined => {
    const { rootNode } = grammar.parse(text + ending);
    return rootNode.hasError ? undefined : rootNode;
  };
  // What can be a function is one, but tree-sitter takes `x x(x (&x)[1]);` for a variable unless a body follows.
  const rootNode = (text.includes('(') ? attempt('{}') : undefined) ?? attempt(';');
  if (!rootNode) return undefined;

  const wordAt = new Array<number>(PREFIX.length).fill(0);
  words.forEach(({ shape }, index) => wordAt.push(...new Array<number>(shape.length + 1).fill(index)));
  const shapes = grammar
    .query('cpp')
    .captures(rootNode)
    .map(({ name, node }): Shape => {
      const end = (wordAt[node.endIndex - 1] ?? words.length - 1) + 1;
      return { role: name as Shape['role'], start: wordAt[node.startIndex]!, end, children: [] };
    });
  return nest(shapes);
}

function nest(shapes: Shape[]): Shape | undefined {
  shapes.sort((a, b) => a.start - b.start || b.end - a.end || ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
  const open: Shape[] = [];
  for (const shape of shapes) {
    while (open.length > 0 && open.at(-1)!.end <= shape.start) open.pop();
    open.at(-1)?.children.push(shape);
    if (open.push(shape) > MAX_NESTING) throw new LimitExceeded(TOO_DEEP);
  }
  return shapes[0]?.role === 'typed' ? shapes[0] : undefined;
}

/** Before parsing, because each open bracket multiplies the readings that tree-sitter has to follow. */
function refuseDeepNesting(words: readonly Word[]): void {
  let depth = 0;
  for (const { shape } of words) {
    if ((shape === '(' || shape === '<') && ++depth > MAX_NESTING) throw new LimitExceeded(TOO_DEEP);
    if (shape === ')' || shape === '>') depth--;
  }
}
