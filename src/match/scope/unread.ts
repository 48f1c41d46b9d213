/** How much of a library's interface may be in the headers that could not be read. */
import { addTo, memoize, unique } from '../../model/collections.js';
import type { HeaderScope } from '../../model/header-scope.js';
import { withoutComments, wordsIn } from '../../model/source-text.js';
import { sourceNameOf } from '../../names/source-name.js';
import type { Matching } from '../matching.js';
import { unclaimedSymbolsOf } from '../unclaimed.js';

export interface UnreadExports {
  /** For each unread header, the symbols that no declaration claims and that its text names. */
  byHeader: Map<string, string[]>;
  /** Those of all the headers. */
  symbols: Set<string>;
  /** They outnumber the exports that the headers which were read declare. */
  areMost: boolean;
}

export const unreadExportsOf = memoize((matching: Matching): UnreadExports => {
  const { headers, build, matches } = matching;
  const unread = headers.problems.flatMap((problem) => problem.unread ?? []);
  const byWord = new Map<string, string[]>();
  for (const { symbol } of unread.length > 0 ? unclaimedSymbolsOf(matching) : []) {
    const word = /\w*$/.exec(sourceNameOf(symbol.name, build.target).name)![0];
    addTo(byWord, word, symbol.name);
  }
  const namedIn = (text: string): string[] =>
    unique(wordsIn(withoutComments(text))).flatMap((word) => byWord.get(word) ?? []);
  const byHeader = new Map(unread.map(({ path, text }) => [path, namedIn(text)]));
  const symbols = new Set([...byHeader.values()].flat());
  const areMost =
    symbols.size > 0 && symbols.size > [...matches.values()].filter(({ state }) => state === 'defined').length;
  return { byHeader, symbols, areMost };
});

export function unreadScopes(builds: readonly Matching[]): HeaderScope[] {
  const scopes = new Map<string, HeaderScope>();
  for (const matching of builds) {
    for (const { path: file, reason } of matching.headers.problems.flatMap(({ unread = [] }) => unread)) {
      const exports = unreadExportsOf(matching).byHeader.get(file)!.length;
      if (!scopes.has(file)) scopes.set(file, { file, role: 'unread', reason, declarations: 0, exports });
    }
  }
  return [...scopes.values()];
}
