/** libc++ keeps its types in `std::__1`, so a symbol that names one is not the symbol that libstdc++ gives. */
import type { PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import { isBuiltWithLibcxx } from '../../names/string-abi.js';
import { someType, typesOf } from '../../types/parts.js';
import { compareEntity, type Entity } from '../compare-entity.js';
import { isEntity, overloadSetOf } from '../decoded-symbols.js';
import type { CauseFinder } from './wanted.js';

export type StandardLibrary = 'libc++' | 'libstdc++';

export const otherStandardLibrary: CauseFinder = ({ cpp, symbol, declaration }, index) => {
  if (!cpp || symbol === undefined || declaration) return undefined;
  const wanted = standardLibraryNamedBy(symbol, cpp);
  for (const { decoded, symbols } of wanted ? index.defined().named(overloadSetOf(cpp.path)) : []) {
    const built = standardLibraryNamedBy(symbols[0]!.symbol.name, decoded);
    if (built && built !== wanted && isEntity({ decoded }) && compareEntity({ cpp }, decoded) !== 'different')
      return builtWith(built, symbols);
  }
  return undefined;
};

/** Nothing if the symbol is the same with both, as it is for `std::exception` and `std::initializer_list`. */
export function standardLibraryNamedBy(symbol: string, decoded: Entity): StandardLibrary | undefined {
  if (symbol.includes('?')) return undefined;
  if (isBuiltWithLibcxx(symbol)) return 'libc++';
  const namesTemplate = typesOf(decoded).some((type) =>
    someType(
      type,
      (part) =>
        part.kind === 'named' &&
        part.path[0]!.name === 'std' &&
        part.path.some(({ name, templateArguments }) => templateArguments && name !== 'initializer_list'),
    ),
  );
  return namesTemplate ? 'libstdc++' : undefined;
}

export function builtWith(built: StandardLibrary, symbols: PlacedSymbol[]): Cause {
  const used = built === 'libc++' ? 'libstdc++' : 'libc++';
  const label = libraryLabel(symbols[0]!.library);
  return {
    id: 'standard-library',
    category: 'signature',
    symbols,
    declared: `with the types of ${used}`,
    found: `${memberLabel(symbols[0]!)} was built with ${built}`,
    details: ['The two standard libraries give std::string and the containers other symbols and other layouts.'],
    help: `Rebuild ${label} with ${used}, or compile its users with clang++ -stdlib=${built}.`,
    group: `names use the types of ${used}, but ${label} was built with ${built}`,
  };
}
