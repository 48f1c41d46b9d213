/** What `--members --verbose` adds: the functions that pulled members bring along unused. */
import type { UnusedCode } from '../../model/link.js';
import { countOf, libraryLabel, sentences } from '../../model/phrases.js';
import type { Listing } from '../../model/report.js';
import { displayName } from '../../rules/wording/symbol-names.js';

export function unusedListings({ functions, collectibleBytes, isCollected, unread }: UnusedCode): Listing[] {
  const bytesOf = (some: UnusedCode['functions']): number => some.reduce((sum, { symbol }) => sum + symbol.size, 0);
  const bound = bytesOf(functions.filter(({ isCollectible }) => !isCollectible));
  const saved = collectibleBytes > 0 ? `about ${countOf(collectibleBytes, 'byte')}` : 'none';
  const savings = sentences(
    `--gc-sections ${isCollected ? 'saves' : 'would save'} ${saved} of the line's own code and data.`,
    bound > 0 && `Compiling the archives with -ffunction-sections would let it drop ${countOf(bound, 'byte')} more.`,
    unread > 0 && `Not counted: ${countOf(unread, 'object')} of another format than ELF, or of LTO code.`,
  );
  return [
    {
      title: `Unused in pulled members: ${countOf(functions.length, 'function')}, ${countOf(bytesOf(functions), 'byte')}`,
      columns: ['Archive', 'Member', 'Bytes', '--gc-sections', 'Function'],
      rows: [...functions]
        .sort((a, b) => b.symbol.size - a.symbol.size)
        .map(({ linked: { library, member }, symbol, isCollectible }) => [
          libraryLabel(library),
          member.name ?? '',
          symbol.size,
          isCollectible ? 'drops it' : 'keeps it',
          displayName(symbol.name, library.target),
        ]),
    },
    { title: 'Savings', rows: savings.map((sentence) => [sentence]) },
  ];
}
