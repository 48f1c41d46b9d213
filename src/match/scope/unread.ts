/** How much of a library's interface may be in the headers that could not be read. */
import { addTo, memoize, unique } from '../../model/collections.js';
import type { HeaderProblem } from '../../model/declaration.js';
import type { HeaderScope } from '../../model/header-scope.js';
import { withoutComments, wordsIn } from '../../model/source-text.js';
import { sourceNameOf } from '../../names/source-name.js';
import type { Matching } from '../matching.js';
import { isExport, unclaimedSymbolsOf } from '../unclaimed.js';

export interface UnreadExports {
  /** For each unread header, the symbols that no declaration claims and that its text names. */
  byHeader: Map<string, string[]>;
  /** Those of all the headers. */
  symbols: Set<string>;
  /** They outnumber the exports that the headers which were read declare. */
  areMost: boolean;
  /** If they do not, and yet most exports are unclaimed, the number of those: macros may paste their names together. */
  suspected: number;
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
  const isMost = (count: number): boolean =>
    count > 0 && count > [...matches.values()].filter(({ state }) => state === 'defined').length;
  const areMost = isMost(symbols.size);
  const candidates = !areMost && headers.problems.some(mayHideApi) ? unclaimedSymbolsOf(matching) : [];
  const { length } = candidates.filter(isExport);
  return { byHeader, symbols, areMost, suspected: isMost(length) ? length : 0 };
});

/** A header that needs another platform's SDK is not suspected of declaring this build's exports. */
export function mayHideApi({ cause, unread = [] }: HeaderProblem): boolean {
  return unread.length > 0 && cause !== 'other-platform';
}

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
