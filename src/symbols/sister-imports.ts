import type { Build } from '../model/build.js';
import { addTo, memoize } from '../model/collections.js';
import { forEachSymbol, isDynamic, type Library } from '../model/library.js';
import { withoutImportPrefix } from '../names/decoration.js';

/** For each name that one library of a build takes from another, the libraries that take it. It must stay exported. */
export const sisterImportsOf = memoize(({ libraries, definitions }: Build): Map<string, Library[]> => {
  const importers = new Map<string, Library[]>();
  if (libraries.length < 2) return importers;
  forEachSymbol(libraries, ({ name, state, isBookkeeping }, _, library) => {
    if (state !== 'undefined' || isBookkeeping) return;
    const symbol = withoutImportPrefix(name);
    const definer = definitions.get(symbol)?.[0]?.library;
    if (definer && isDynamic(definer) && definer !== library && importers.get(symbol)?.at(-1) !== library)
      addTo(importers, symbol, library);
  });
  return importers;
});
