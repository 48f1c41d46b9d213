/** The syntax tree of a name mangled by the Itanium C++ ABI. A substitution is a second edge to an earlier node. */

export interface Qualifiers {
  isConst: boolean;
  isVolatile: boolean;
  isRestrict: boolean;
}

export interface Signature {
  returns?: Node;
  parameters: Node[];
  qualifiers: Qualifiers;
  refQualifier: '' | '&' | '&&';
  /** An exception specification, `enable_if` attribute or requires-clause. */
  trailer?: Node;
}

export type Name =
  | { kind: 'identifier' | 'operator'; text: string }
  | { kind: 'structor'; owner: Node; variant: string }
  | { kind: 'conversion'; to: Node }
  /** A closure type, or a class or enum without a name. */
  | { kind: 'unnamed'; isClosure: boolean; label: Node }
  | { kind: 'tagged'; name: Node; tag: string }
  | { kind: 'in-module'; name: Node; module: string }
  | { kind: 'module'; text: string }
  | { kind: 'nested'; scope: Node; name: Node }
  | { kind: 'local'; owner: Node; name: Node }
  | { kind: 'template'; name: Node; arguments: Node[] }
  /** `Ss` and its like: `std::string`, which stands for an instance of `std::basic_string`. */
  | { kind: 'abbreviation'; text: string; meaning: Node };

export type Type =
  | { kind: 'builtin'; text: string }
  | { kind: 'qualified'; type: Node; qualifiers: Qualifiers }
  | { kind: 'pointer' | 'reference' | 'rvalue-reference'; to: Node }
  | { kind: 'member-pointer'; owner: Node; to: Node }
  | { kind: 'array'; element: Node; length?: Node }
  | { kind: 'function-type'; signature: Signature }
  | { kind: 'elaborated'; keyword: string; name: Node };

export type TemplateNode =
  /** The arguments of a variadic template parameter, all at once. */
  | { kind: 'argument-pack'; items: Node[] }
  /** A use of that parameter, which stands for one argument at a time. */
  | { kind: 'pack'; items: Node[] }
  | { kind: 'expansion'; pattern: Node }
  | ForwardReference;

/** In a conversion operator's type, a template parameter whose argument comes later in the name. */
export interface ForwardReference {
  kind: 'forward-reference';
  index: number;
  argument?: Node;
}

export type Expression =
  /** `value` is in decimal, and `text` is as in source: `true`, `4ul`. */
  | { kind: 'integer'; value: string; text: Node }
  /** Syntax that is only ever printed, as its words and operands in order. A list is printed with commas. */
  | { kind: 'phrase'; words: readonly string[]; operands: Operand[] };

export type Operand = Node | Node[] | string;

export type Encoding =
  | { kind: 'function'; name: Node; signature: Signature }
  /** Something that the compiler makes for `subject`, such as a vtable, a thunk or a function's cold part. */
  | { kind: 'special'; code: string; subject: Node; text: Node };

export type Node = Name | Type | TemplateNode | Expression | Encoding;

export function phrase(words: readonly string[], ...operands: Operand[]): Node {
  return { kind: 'phrase', words, operands };
}

export function identifier(text: string): Node {
  return { kind: 'identifier', text };
}

export function inStd(name: Node): Node {
  return { kind: 'nested', scope: identifier('std'), name };
}

/** The last identifier of a class's name, which is also the name of its constructors. */
export function classNameOf(owner: Node): string {
  for (let node = owner; ;) {
    if (node.kind === 'identifier') return node.text;
    if (node.kind === 'abbreviation') node = node.meaning;
    else if ('name' in node) node = node.name;
    else return '';
  }
}
