import { groupBy, lazy, unique } from '../../model/collections.js';
import { locationOf } from '../../model/finding.js';
import { isDynamic, isStrong, type PlacedSymbol } from '../../model/library.js';
import { fileNameOf, libraryLabel, listOf, withCommas } from '../../model/phrases.js';
import { sourceNameOf } from '../../names/source-name.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import type { Build } from '../../model/build.js';
import type { Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';
import { membersOf } from './wording.js';

/** Two strong definitions of one name: a link that pulls in both members fails. */
export const duplicateDefinition: Rule<Evidence> = {
  id: 'duplicate-definition',
  *check({ build, headers }) {
    const definedByHeaders = lazy(
      () => new Map(headers.declarations.filter(({ form }) => form === 'defined').map((each) => [each.name, each])),
    );
    for (const [symbol, strong] of repeatedDefinitions(build)) {
      for (const rivals of groupBy(strong, partOf).values()) {
        if (rivals.length < 2) continue;
        const { name, signature } = sourceNameOf(symbol, build.target);
        const inHeader = definedByHeaders().get(name);
        const times = rivals.length === 2 ? 'twice' : `${withCommas(rivals.length)} times`;
        yield {
          name,
          symbol,
          signature,
          message: `${signature ?? name} is defined ${times}, in ${membersOf(rivals)}`,
          details: [
            inHeader
              ? `${fileNameOf(inHeader.place.file)} defines it, so every file that includes that header has a copy.`
              : 'A link that needs both members fails; any other link silently takes one of them.',
          ],
          help: inHeader
            ? 'Only declare it in the header, and define it in one source file.'
            : 'Keep one definition, or make each static.',
          locations: [...(inHeader ? [inHeader.place] : []), ...rivals.map(locationOf)],
          group: `names are each defined in ${membersOf(rivals)}`,
        };
      }
    }
  },
};

/** Parts of one product may be alternatives that no program links together, so this is only suspected. */
export const productCollision: Rule<Evidence> = {
  id: 'symbol-collision',
  *check({ build }) {
    for (const [symbol, strong] of repeatedDefinitions(build)) {
      const parts = [...groupBy(strong, partOf).values()].map(([first]) => first!);
      if (parts.length < 2) continue;
      const { name, signature } = sourceNameOf(symbol, build.target);
      const libraries = listOf(unique(parts.map(({ library }) => libraryLabel(library))));
      yield {
        severity: 'warning',
        name,
        symbol,
        signature,
        message: `${signature ?? name} is defined in ${membersOf(parts)}`,
        help: 'If programs link these together, keep one definition; symaudit clash says what happens to them.',
        locations: parts.map(locationOf),
        group: `names are each defined by ${libraries}`,
      };
    }
  },
};

function* repeatedDefinitions({ definitions, contested, target }: Build): Generator<[string, PlacedSymbol[]]> {
  for (const symbol of contested) {
    const all = definitions.get(symbol)!;
    if (all.length < 2 || isToolchainSymbol(symbol, target)) continue;
    const strong = all.filter((definition) => isStrong(definition.symbol));
    // A shared library's versions of one name are no rivals, nor an import library's aliases.
    const rivals = strong.filter(({ library }, index) => !isDynamic(library) || strong[index - 1]?.library !== library);
    if (rivals.length > 1) yield [symbol, rivals];
  }
}

/** Loose objects are linked together, like the members of one library. */
function partOf({ library }: PlacedSymbol): unknown {
  return library.kind === 'object' ? 'objects' : library;
}
