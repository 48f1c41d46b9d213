/**
 * tree-sitter reads one declaration at a time, so that what it cannot read costs nothing else. Names are blanked out
 * first, and as most declarations then look like an earlier one, few need parsing at all.
 */
import { grammarOf, type SyntaxCursor, type SyntaxNode } from '../grammar.js';
import { LimitExceeded, MAX_NESTING, TOO_DEEP } from './limits.js';
import type { Word } from './words.js';

/**
 * The nodes that matter, by their role. Any other, such as the parentheses around a declarator, is looked through.
 * This is no query, because compiling one for the C++ grammar takes longer than walking all of a library's shapes.
 */
const NODE_TYPES = {
  /** Qualifiers and a type name, followed by any declarators. */
  typed: 'declaration function_definition parameter_declaration type_descriptor',
  name: 'primitive_type type_identifier template_type identifier qualified_identifier template_function',
  arguments: 'template_argument_list',
  qualifier: 'type_qualifier ref_qualifier',
  pointer: 'pointer_declarator abstract_pointer_declarator',
  reference: 'reference_declarator abstract_reference_declarator',
  array: 'array_declarator abstract_array_declarator',
  function: 'function_declarator abstract_function_declarator',
  parameters: 'parameter_list',
  /** Of a variable, as in `Point origin(a.x, a.y)`. It says nothing of a type. */
  initializer: 'argument_list',
};

type Role = keyof typeof NODE_TYPES;

const ROLES = new Map(
  Object.entries(NODE_TYPES).flatMap(([role, types]) => types.split(' ').map((type) => [type, role as Role])),
);

/** A part of a declaration. `start` and `end` count words. */
export interface Shape {
  role: Exclude<Role, 'qualifier' | 'initializer'> | 'argument';
  start: number;
  end: number;
  /** Its own `const`, `volatile`, `&` and `&&`. */
  qualifiers: readonly string[];
  children: readonly Shape[];
}

/** It keeps `x * x ( x )` from reading as an expression. */
const PREFIX = 'extern ';

/** Shapes are kept, and an array that is pushed to keeps room for 16 more items. So theirs are replaced instead. */
const NONE: readonly never[] = [];

export class ShapeParser {
  private readonly known = new Map<string, Shape | undefined>();

  /** The shape of words that make one declaration. */
  parse(words: readonly Word[]): Shape | undefined {
    const text = words.map(({ shape }) => shape).join(' ');
    let shape = this.known.get(text);
    if (!shape && !this.known.has(text)) this.known.set(text, (shape = parseDeclaration(`${PREFIX}${text} `, words)));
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
  const first = rootNode && shapesUnder(rootNode.walk(), words)[0];
  return first?.role === 'typed' ? first : undefined;
}

/** For each character that is parsed, the index of its word. The prefix goes with the first, and the ending with the last. */
function wordsByOffset(words: readonly Word[]): number[] {
  const indexes: number[] = [];
  let end = PREFIX.length;
  words.forEach(({ shape }, index) => {
    for (end += shape.length + 1; indexes.length < end;) indexes.push(index);
  });
  indexes.push(words.length - 1, words.length - 1);
  return indexes;
}

function shapesUnder(cursor: SyntaxCursor, words: readonly Word[]): readonly Shape[] {
  const wordAt = wordsByOffset(words);
  const open = (role: Shape['role'], parent: Shape): Shape => {
    const shape = newShape(role, wordAt[cursor.startIndex]!, wordAt[cursor.endIndex - 1]! + 1);
    parent.children = parent.children.concat(shape);
    return shape;
  };
  const visitNode = (parent: Shape, depth: number): void => {
    const role = ROLES.get(cursor.nodeType);
    if (role === undefined) visitChildren(parent, depth);
    else if (role === 'qualifier')
      parent.qualifiers = parent.qualifiers.concat(words[wordAt[cursor.startIndex]!]!.shape);
    else if (role !== 'initializer') visitChildren(open(role, parent), depth + 1);
  };
  const visitChildren = (parent: Shape, depth: number): void => {
    if (depth > MAX_NESTING) throw new LimitExceeded(TOO_DEEP);
    if (!cursor.gotoFirstChild()) return;
    do {
      if (parent.role !== 'arguments') visitNode(parent, depth);
      else if (cursor.nodeIsNamed) visitNode(open('argument', parent), depth + 1);
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
  };
  const whole = newShape('typed', 0, words.length);
  visitChildren(whole, 0);
  return whole.children;
}

function newShape(role: Shape['role'], start: number, end: number): Shape {
  return { role, start, end, qualifiers: NONE, children: NONE };
}

/** Before parsing, because each open bracket multiplies the readings that tree-sitter has to follow. */
function refuseDeepNesting(words: readonly Word[]): void {
  let depth = 0;
  for (const { shape } of words) {
    if ((shape === '(' || shape === '<') && ++depth > MAX_NESTING) throw new LimitExceeded(TOO_DEEP);
    if (shape === ')' || shape === '>') depth--;
  }
}
