/** Parses the shapes that `outline` makes, each one once. */
import { grammarOf, type SyntaxNode } from '../grammar.js';

/** Offsets are into the shape. */
export interface Declarator {
  start: number;
  end: number;
  nameOffset: number;
  /** What the name is, reading outward from it; `plain` leaves that to the specifiers. */
  derivation: 'function' | 'pointer' | 'array' | 'plain';
  hasInitializer: boolean;
}

export const MAX_DECLARATOR_DEPTH = 256;

const LEAD = 'int ';
const DERIVATIONS: Record<string, Declarator['derivation']> = {
  function_declarator: 'function',
  pointer_declarator: 'pointer',
  array_declarator: 'array',
};

export type ShapeParser = (shape: string, hasBody: boolean) => Declarator[] | undefined;

export function createShapeParser(): ShapeParser {
  const parsed = new Map<string, Declarator[] | undefined>([['', []]]);
  return (shape, hasBody) => {
    const key = hasBody ? `${shape}{}` : shape;
    if (!parsed.has(key)) parsed.set(key, parse(hasBody ? key : `${shape};`));
    return parsed.get(key);
  };
}

function parse(text: string): Declarator[] | undefined {
  if (text.split(',').some((declarator) => declarator.length > MAX_DECLARATOR_DEPTH)) return undefined;
  const grammar = grammarOf('c');
  const root = grammar.parse(LEAD + text).rootNode;
  if (root.hasError || root.childCount !== 1) return undefined;
  const declarators = grammar
    .query('c')
    .captures(root)
    .map(({ node }) => describe(node));
  return declarators.length > 0 ? declarators : undefined;
}

function describe(declarator: SyntaxNode): Declarator {
  let derivation: Declarator['derivation'] = 'plain';
  let name = declarator;
  for (let inner = innerDeclarator(name); inner; inner = innerDeclarator(name)) {
    derivation = DERIVATIONS[name.type] ?? derivation;
    name = inner;
  }
  return {
    start: declarator.startIndex - LEAD.length,
    end: declarator.endIndex - LEAD.length,
    nameOffset: name.startIndex - LEAD.length,
    derivation,
    hasInitializer: declarator.type === 'init_declarator',
  };
}

export function innerDeclarator(node: SyntaxNode): SyntaxNode | null {
  return node.type.endsWith('parenthesized_declarator') ? node.lastNamedChild : node.childForFieldName('declarator');
}
