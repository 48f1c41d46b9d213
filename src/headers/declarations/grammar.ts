import type Parser from 'tree-sitter';
import { readPackageFile, requireDependency } from '../../io/package-files.js';
import type { Language } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';

export type SyntaxNode = Parser.SyntaxNode;
export type SyntaxCursor = Parser.TreeCursor;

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

  const TreeSitter = loadNative<typeof Parser>('tree-sitter', language);
  // Given the package's description of its nodes too, the binding compiles a class for each type of node.
  const definition = { language: loadLanguage(language).language } as Parser.Language;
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

/** The package's own entry point takes ten times as long as its prebuilt addon, but it also finds one built here. */
function loadLanguage(language: Language): Parser.Language {
  const name = PACKAGES[language];
  try {
    return requireDependency(`${name}/prebuilds/${process.platform}-${process.arch}/${name}.node`);
  } catch {
    return loadNative(name, language);
  }
}

/** tree-sitter-cpp is an optional dependency, because its build for arm64 Linux is really one for x86-64. */
function loadNative<Module>(name: string, language: Language): Module {
  try {
    return requireDependency<Module>(name);
  } catch (error) {
    throw new InputError(
      `${language.toUpperCase()} headers need ${name}, which has no working build for ${process.platform}-${process.arch} here; ` +
        'install symaudit again with a C++ compiler, make and Python at hand, so that npm can build it',
      { cause: error },
    );
  }
}
