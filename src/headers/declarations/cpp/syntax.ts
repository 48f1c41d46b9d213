/** How tree-sitter reads the words of a C++ declaration. */
import { grammarOf } from '../grammar.js';
import type { AddNode, Role, Syntax } from '../shapes.js';
import type { SyntaxCursor } from '../syntax-tree.js';

/**
 * The nodes that matter, with the roles that queries/c.scm explains. This is a table and not a query, because
 * compiling any query for the C++ grammar takes longer than walking all the shapes of a library.
 */
const NODE_TYPES = {
  typed: 'declaration function_definition parameter_declaration field_declaration type_descriptor',
  name: 'primitive_type type_identifier template_type identifier field_identifier qualified_identifier template_function',
  arguments: 'template_argument_list',
  qualifier: 'type_qualifier ref_qualifier',
  pointer: 'pointer_declarator abstract_pointer_declarator',
  reference: 'reference_declarator abstract_reference_declarator',
  array: 'array_declarator abstract_array_declarator',
  function: 'function_declarator abstract_function_declarator',
  parameters: 'parameter_list',
  width: 'bitfield_clause',
  enumerator: 'enumerator',
  /** Of a variable, as in `Point origin(a.x, a.y)`. It says nothing of a type. */
  initializer: 'argument_list',
};

const ROLES = new Map(
  Object.entries(NODE_TYPES).flatMap(([role, types]) =>
    types.split(' ').map((type) => [type, role as Role | 'initializer']),
  ),
);

export const CPP_SYNTAX: Syntax = {
  language: 'c++',
  parse(text, add) {
    // Only templates have packs.
    if (/[^,(] \.\.\./.test(text)) return;
    // What can be a function is one, but tree-sitter takes `x x(x (&x)[1]);` for a variable unless a body follows.
    for (const ending of text.includes('(') ? ['{}', ';'] : [';']) {
      const { rootNode } = grammarOf('c++').parse(text + ending);
      if (!rootNode.hasError) return visit(rootNode.walk(), add);
    }
  },
};

function visit(cursor: SyntaxCursor, add: AddNode): void {
  const role = ROLES.get(cursor.nodeType);
  if (role === 'initializer') return;
  if (role) add(role, cursor.startIndex, cursor.endIndex);
  if (!cursor.gotoFirstChild()) return;
  do {
    if (role === 'arguments' && cursor.nodeIsNamed) add('argument', cursor.startIndex, cursor.endIndex);
    visit(cursor, add);
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
}
