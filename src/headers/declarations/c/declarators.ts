/** Parses the shapes that `outline` makes, each one once. */
import { grammarOf, type SyntaxNode } from '../grammar.js';
import { MAX_DECLARATOR_DEPTH, SHAPE_TEXT } from './limits.js';

/** Offsets are into the shape. */
export interface Declarator {
  start: number;
  end: number;
  nameOffset: number;
  /** What the name is, reading outward from it; `plain` leaves that to the specifiers. */
  derivation: 'function' | 'pointer' | 'array' | 'plain';
  hasInitializer: boolean;
}

const LEAD = 'int ';

export class ShapeParser {
  private readonly parsed = new Map<string, Declarator[] | undefined>([['', []]]);
  private textLength = 0;

  /** From then on, no new shape is parsed. */
  get isPastLimit(): boolean {
    return this.textLength > SHAPE_TEXT.most;
  }

  parse(shape: string, hasBody: boolean): Declarator[] | undefined {
    const key = hasBody ? `${shape}{}` : shape;
    const known = this.parsed.get(key);
    if (known || this.parsed.has(key)) return known;
    this.textLength += key.length;
    const declarators = this.isPastLimit ? undefined : parse(hasBody ? key : `${shape};`);
    this.parsed.set(key, declarators);
    return declarators;
  }
}

function parse(text: string): Declarator[] | undefined {
  if (text.split(',').some((declarator) => declarator.length > MAX_DECLARATOR_DEPTH)) return undefined;
  const grammar = grammarOf('c');
  const root = grammar.parse(LEAD + text).rootNode;
  if (root.hasError || root.childCount !== 1) return undefined;

  const declarators: Declarator[] = [];
  let [derivation, hasInitializer]: [Declarator['derivation'], boolean] = ['plain', false];
  let outermost: SyntaxNode | undefined;
  for (const { name, node } of grammar.query('c').captures(root)) {
    if (name === 'declarator') outermost ??= node;
    else if (name === 'initialized') hasInitializer = true;
    else if (name !== 'name') derivation = name as Declarator['derivation'];
    else if (outermost) {
      const [start, end] = [outermost.startIndex - LEAD.length, outermost.endIndex - LEAD.length];
      declarators.push({ start, end, nameOffset: node.startIndex - LEAD.length, derivation, hasInitializer });
      [derivation, hasInitializer, outermost] = ['plain', false, undefined];
    }
  }
  return declarators.length > 0 ? declarators : undefined;
}
