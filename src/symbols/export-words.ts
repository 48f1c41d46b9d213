/** Guesses from a header's text alone which of a library's exports it declares. That is quick enough for thousands. */
import { addTo, groupBy, lazy } from '../model/collections.js';
import { forEachSymbol, isDynamic, isLinkable, type Library } from '../model/library.js';
import { codeOf, wordsIn } from '../model/source-text.js';
import { decodeName } from '../names/decode.js';
import { bareNameOf } from '../names/decoration.js';
import { isToolchainSymbol } from '../names/toolchain-symbols.js';

/** A file is looked at closely only if it has a word that starts as these many of the exports' most common starts do. */
const MOST_STARTS = 40;
const START_LENGTH = 4;
const DECLARED_NAME =
  /\b(?:class|struct)\s[\w\s]{0,200}?(\w+)\s*(?:final\s*)?[:{]|\b(\w+)(?=\s*(?:[(;[),]|[A-Z_]+\s*[(;]))/g;
const SCOPE_HEAD = /\b(?:namespace|class|struct)\s[\w\s]*/g;
/** `#define open k_open` */
const RENAMING = /^#[ \t]*define[ \t]+(\w+)[ \t]+(\w+)[ \t]*$/gm;

export class ExportWords {
  /** The names of C functions and variables, and of C++ classes and free functions, each with its namespaces. */
  private readonly namespaces = new Map<string, string[]>();
  private readonly anyStart: RegExp;

  constructor(libraries: readonly Library[]) {
    // An archive also offers the names that its members share.
    const shared = libraries.filter(isDynamic);
    forEachSymbol(shared.length > 0 ? shared : libraries, (symbol, _, library) => {
      const { target } = library;
      if (symbol.isBookkeeping || symbol.isMergeable || !isLinkable(symbol, library)) return;
      if (isToolchainSymbol(symbol.name, target)) return;
      const name = bareNameOf(symbol.name, target);
      const decoded = decodeName(name);
      if (decoded?.isInstantiation || decoded?.isLocal) return;
      const path = decoded?.path.map((part) => part.name) ?? [name];
      // Only the header can tell whether the scope around a name is a class or a namespace.
      path.forEach((word, index) => /^\w+$/.test(word) && addTo(this.namespaces, word, index > 0 ? path[0]! : ''));
    });
    const starts = [...groupBy(this.namespaces.keys(), (word) => word.slice(0, START_LENGTH))]
      .sort(([, a], [, b]) => b.length - a.length)
      .slice(0, MOST_STARTS);
    this.anyStart = new RegExp(`\\b(?:${starts.map(([start]) => start).join('|')})`);
  }

  get size(): number {
    return this.namespaces.size;
  }

  declaredIn(text: string): Set<string> {
    const found = new Set<string>();
    if (this.size === 0 || !this.anyStart.test(text)) return found;
    const code = withoutBodies(codeOf(text));
    const opened = lazy(() => new Set(code.match(SCOPE_HEAD)?.flatMap(wordsIn)));
    const opens = (scope: string): boolean => scope === '' || opened().has(scope);
    const renamed = new Map([...text.matchAll(RENAMING)].map(([, written, symbol]) => [written!, symbol!]));
    for (const [, className, written = className!] of code.matchAll(DECLARED_NAME)) {
      const name = this.namespaces.has(written) ? written : (renamed.get(written) ?? '');
      if (!found.has(name) && this.namespaces.get(name)?.some(opens)) found.add(name);
    }
    return found;
  }
}

/** Inline code uses names, and declares none that a library exports. */
function withoutBodies(code: string): string {
  const pieces: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: brace, index } of code.matchAll(/\)\s*(?:const\s*)?\{|[{}]/g)) {
    if (depth === 0 && brace[0] === ')') {
      pieces.push(code.slice(start, index + 1));
      depth = 1;
    } else if (depth > 0 && (depth += brace === '}' ? -1 : 1) === 0) start = index + 1;
  }
  return pieces.join(';') + (depth === 0 ? code.slice(start) : '');
}
