import { lazy, memoize } from '../../model/collections.js';
import { ExportWords } from '../../symbols/export-words.js';
import type { Matching } from '../matching.js';

/**
 * Finds the header that seems to declare an export, among those that the audited ones include with `<>` from beside
 * or below themselves. Such a header is the library's, though the user did not name it.
 */
export const unauditedDeclarerFinder = memoize(({ headers, build }: Matching) => {
  const declarers = new Map<string, string>();
  const words = lazy(() => new ExportWords(build.libraries));
  const includes = headers.files.flatMap((file) => file.unauditedIncludes?.() ?? []);
  for (const [path, text] of new Map(includes.map((each) => [each.path, each.text])))
    for (const word of words().declaredIn(text)) if (!declarers.has(word)) declarers.set(word, path);
  // A member is told by its class, as many classes have a member of any one name.
  return (name: string): string | undefined => {
    const [last = '', owner = ''] = name.split('::').reverse();
    return declarers.get(owner) ?? declarers.get(last);
  };
});
