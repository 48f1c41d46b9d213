/** What tree-sitter's native and WebAssembly bindings both offer. */

export interface SyntaxNode {
  readonly type: string;
  readonly hasError: boolean;
  readonly childCount: number;
  readonly startIndex: number;
  readonly endIndex: number;
  walk(): SyntaxCursor;
}

export interface SyntaxCursor {
  readonly nodeType: string;
  readonly nodeIsNamed: boolean;
  readonly startIndex: number;
  readonly endIndex: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
}

export interface Query {
  captures(node: SyntaxNode): { name: string; node: SyntaxNode }[];
}

export interface LanguageParser {
  /** The tree lasts until the next call. */
  parse(text: string): { rootNode: SyntaxNode };
  compileQuery(source: string): Query;
}
