/** The tree-sitter grammars: native where their prebuilt addons load, and otherwise in WebAssembly. */
import type Parser from 'tree-sitter';
import { readPackageFile, requireDependency } from '../../io/package-files.js';
import type { Language } from '../../model/declaration.js';
import type { LanguageParser, Query } from './syntax-tree.js';

export interface Grammar extends Pick<LanguageParser, 'parse'> {
  /** The compiled query of that name in queries/. */
  query(name: string): Query;
}

const PACKAGES: Record<Language, string> = { c: 'tree-sitter-c', 'c++': 'tree-sitter-cpp' };
const loaded = new Map<Language, Grammar>();

/** A job calls this before it parses a language, since WebAssembly cannot be loaded synchronously. */
export async function loadGrammar(language: Language): Promise<void> {
  try {
    grammarOf(language);
  } catch {
    const { loadWasmParser } = await import('./wasm-parser.js');
    loaded.set(language, withQueries(await loadWasmParser(PACKAGES[language])));
  }
}

/** Each is loaded when it is first needed, so that a C audit never pays for C++. */
export function grammarOf(language: Language): Grammar {
  if (!loaded.has(language)) loaded.set(language, withQueries(loadNativeParser(PACKAGES[language])));
  return loaded.get(language)!;
}

function withQueries({ parse, compileQuery }: LanguageParser): Grammar {
  const queries = new Map<string, Query>();
  return {
    parse,
    query(name) {
      if (!queries.has(name)) queries.set(name, compileQuery(readPackageFile(`queries/${name}.scm`)));
      return queries.get(name)!;
    },
  };
}

function loadNativeParser(name: string): LanguageParser {
  const TreeSitter = requireDependency<typeof Parser>('node-tree-sitter');
  // Given the package's description of its nodes too, the binding compiles a class for each type of node.
  const definition = { language: loadAddon(name).language } as Parser.Language;
  const parser = new TreeSitter();
  parser.setLanguage(definition);
  return {
    // The binding refuses a string that does not fit its buffer.
    parse: (text) => parser.parse(text, undefined, { bufferSize: text.length + 2 }),
    compileQuery: (source) => new TreeSitter.Query(definition, source),
  };
}

/** The package's own entry point takes ten times as long as its prebuilt addon, but it also finds one built here. */
function loadAddon(name: string): Parser.Language {
  try {
    return requireDependency(`${name}/prebuilds/${process.platform}-${process.arch}/${name}.node`);
  } catch {
    return requireDependency(name);
  }
}
