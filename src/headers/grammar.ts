import type Parser from 'tree-sitter';
import { readPackageFile, requireDependency } from '../io/package-files.js';
import type { Language } from '../model/declaration.js';

export type SyntaxNode = Parser.SyntaxNode;

export interface Grammar {
  parse(text: string): Parser.Tree;
  /** The compiled query of that name in queries/. */
  query(name: string): Parser.Query;
}

const PACKAGES: Record<Language, string> = { c: 'tree-sitter-c', 'c++': 'tree-sitter-cpp' };
const loaded = new Map<Language, Grammar>();

/** Loads a grammar when it is first needed, so that a C audit never pays for C++. */
export function grammarOf(language: Language): Grammar {
  const known = loaded.get(language);
  if (known) return known;

  const TreeSitter = requireDependency<typeof Parser>('tree-sitter');
  // Given the package's description of its nodes too, the binding compiles a class for each type of node.
  const definition = { language: requireDependency<Parser.Language>(PACKAGES[language]).language } as Parser.Language;
  const parser = new TreeSitter();
  parser.setLanguage(definition);
  const queries = new Map<string, Parser.Query>();
  const grammar: Grammar = {
    // The binding refuses a string that does not fit its buffer.
    parse: (text) => parser.parse(text, undefined, { bufferSize: text.length + 2 }),
    query(name) {
      const query = queries.get(name) ?? new TreeSitter.Query(definition, readPackageFile(`queries/${name}.scm`));
      queries.set(name, query);
      return query;
    },
  };
  loaded.set(language, grammar);
  return grammar;
}
