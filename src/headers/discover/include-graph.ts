import { addTo } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import { headerNameAt } from '../preprocess/header-name.js';
import type { Source } from '../preprocess/source.js';
import type { HeaderSearch } from './include-search.js';

export interface IncludeEdge {
  from: Source;
  /** Where the directive is. */
  offset: number;
}

const INCLUDE = /#[ \t]*(?:include|import)[ \t]*(?=["<])/g;

/** Which of the library's headers include which, under any conditions. */
export class IncludeGraph {
  private readonly included = new Map<Source, Set<Source>>();
  private readonly edgesTo = new Map<Source, IncludeEdge[]>();

  constructor(roots: readonly Source[], search: HeaderSearch) {
    for (const root of roots) this.included.set(root, new Set());
    // The loop also visits the headers that it adds.
    for (const [from, included] of this.included) {
      for (const { source, offset } of ownIncludesOf(from, search)) {
        included.add(source);
        addTo(this.edgesTo, source, { from, offset });
        if (!this.included.has(source)) this.included.set(source, new Set());
      }
    }
  }

  sources(): Source[] {
    return [...this.included.keys()];
  }

  includedBy(source: Source): ReadonlySet<Source> {
    return this.included.get(source) ?? new Set();
  }

  includersOf(source: Source): readonly IncludeEdge[] {
    return this.edgesTo.get(source) ?? [];
  }

  /** These headers and all that include them, directly or not. */
  withIncluders(sources: Iterable<Source>): Set<Source> {
    const all = new Set(sources);
    for (const source of all) for (const { from } of this.includersOf(source)) all.add(from);
    return all;
  }

  /** These headers and all that they include, directly or not. */
  withIncluded(sources: Iterable<Source>): Set<Source> {
    const all = new Set(sources);
    for (const source of all) for (const included of this.includedBy(source)) all.add(included);
    return all;
  }
}

function ownIncludesOf(from: Source, search: HeaderSearch): { source: Source; offset: number }[] {
  const { text } = from;
  const includes = [];
  for (let directive; (directive = INCLUDE.exec(text));) {
    let lineStart = directive.index;
    while (text[lineStart - 1] === ' ' || text[lineStart - 1] === '\t') lineStart--;
    const header = lineStart === 0 || text[lineStart - 1] === '\n' ? headerNameAt(text, INCLUDE.lastIndex) : undefined;
    try {
      const source = header && search.findOwn(header, from);
      if (source && source !== from) includes.push({ source, offset: directive.index });
    } catch (error) {
      // A file that cannot be read matters only if the include is active, and then the preprocessor meets it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return includes;
}
