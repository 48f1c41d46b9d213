/** The name is defined, as something other than its callers expect. */
import type { Build } from '../../model/build.js';
import { memoize } from '../../model/collections.js';
import type { Declaration } from '../../model/declaration.js';
import type { DecodedName } from '../../model/decoded-name.js';
import type { PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { capitalize, libraryLabel, memberLabel } from '../../model/phrases.js';
import { EMULATED_TLS_PREFIX } from '../../names/decoration.js';
import { STRING_ABI_MACRO, STRING_ABI_TAG, type StringAbi, usesOldStrings } from '../../names/string-abi.js';
import { comparePaths } from '../../types/compare.js';
import { familiarName } from '../../types/familiar.js';
import { compareEntity, differencesOf, distanceBetween, type Entity } from '../compare-entity.js';
import { isEntity, overloadSetOf } from '../decoded-symbols.js';
import { isCompilersCopy } from '../special-members.js';
import type { CauseFinder } from './wanted.js';

type Kind = Declaration['kind'];

const KINDS = { function: 'function', data: 'variable', tls: 'thread-local', unknown: undefined } as const;
const NOUNS: Record<Kind, string> = {
  function: 'a function',
  variable: 'a variable',
  'thread-local': 'a thread-local variable',
};

/** Keeps the search linear when a name has thousands of overloads. */
const MOST_OVERLOADS_COMPARED = 50;

export const otherSignature: CauseFinder = ({ cpp, callingConvention, symbol, overloads }, index) => {
  if (!cpp || !isEntity({ decoded: cpp })) return undefined;
  const wanted = { cpp, callingConvention };
  const [nearest] = (overloads ?? index.defined().named(overloadSetOf(cpp.path)))
    .slice(0, MOST_OVERLOADS_COMPARED)
    .filter((each) => isEntity(each) && !isCompilersCopy(each) && (overloads || !isOtherInstance(cpp, each.decoded)))
    .sort((a, b) => distanceBetween(wanted, a.decoded) - distanceBetween(wanted, b.decoded));
  if (!nearest) return undefined;
  const { decoded, symbols } = nearest;
  if (!cpp.signature !== !decoded.signature)
    return otherKind(cpp.signature ? 'function' : 'variable', symbols, decoded.signature ? 'function' : 'variable');

  const defined = familiarName(decoded);
  const differences = differencesOf(wanted, decoded).map((difference) => `${capitalize(difference)}.`);
  const spellings = `${symbol === undefined ? 'Its symbol' : `Its user asks for ${symbol}, and the symbol`} is ${symbols[0]!.symbol.name}.`;
  return {
    id: 'signature',
    category: 'signature',
    symbols,
    found: `${memberLabel(symbols[0]!)} defines ${defined === familiarName(cpp) ? 'it differently' : defined}`,
    details: differences.length > 0 ? differences : [spellings],
    help: 'Make the declaration and the definition agree, and rebuild the library.',
  };
};

function isOtherInstance({ path }: Entity, decoded: DecodedName): boolean {
  return decoded.isInstantiation && !path.at(-1)!.convertsTo && comparePaths(path, decoded.path) === 'different';
}

/** Where only a result differs, the symbols show a tag and not its reason, unless the old strings are seen in use. */
export const otherStringAbi: CauseFinder = ({ cpp, symbol, declaration }, index) => {
  if (!cpp || symbol === undefined || declaration || !isEntity({ decoded: cpp })) return undefined;
  for (const { decoded, symbols } of index.defined().named(overloadSetOf(cpp.path)).filter(isEntity)) {
    const { name } = symbols[0]!.symbol;
    const isNew = name.includes(STRING_ABI_TAG);
    if (isNew === symbol.includes(STRING_ABI_TAG) || compareEntity({ cpp }, decoded) === 'different') continue;
    if ((isNew ? name : symbol).includes(`__${STRING_ABI_TAG}`) || hasOldStrings(index.build))
      return builtWithStrings(isNew ? 'new' : 'old', symbols);
  }
  return undefined;
};

export const hasOldStrings = memoize(
  ({ references, definitions }: Build) => usesOldStrings(references.keys()) || usesOldStrings(definitions.keys()),
);

export function builtWithStrings(built: StringAbi, symbols: PlacedSymbol[]): Cause {
  const label = libraryLabel(symbols[0]!.library);
  const [expected, value] = built === 'old' ? ['new', 0] : ['old', 1];
  return {
    id: 'string-abi',
    category: 'signature',
    symbols,
    declared: `with libstdc++'s ${expected} string ABI`,
    found: `${label} defines it with the ${built}`,
    details: [
      `${label} was built with ${STRING_ABI_MACRO}=${value}, which gives std::string and std::list other symbols.`,
    ],
    help: `Rebuild it with -D${STRING_ABI_MACRO}=${1 - value}, or have its users and this check use -D${STRING_ABI_MACRO}=${value}.`,
    group: `declarations use libstdc++'s ${expected} string ABI, but ${label} was built with ${STRING_ABI_MACRO}=${value}`,
  };
}

/** Undefined where the file does not say. */
export function kindOf({ symbol }: PlacedSymbol): Kind | undefined {
  return symbol.name.includes(EMULATED_TLS_PREFIX) ? 'thread-local' : KINDS[symbol.kind];
}

export function otherKind(declared: Kind, symbols: PlacedSymbol[], defined = kindOf(symbols[0]!)!): Cause {
  return {
    id: 'kind',
    category: 'kind',
    symbols,
    declared: `as ${NOUNS[declared]}`,
    found: `${memberLabel(symbols[0]!)} defines ${NOUNS[defined]}`,
    help: 'Make the two agree, and include this header where it is defined, so that the compiler checks.',
  };
}
