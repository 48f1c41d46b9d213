import { locationOf } from '../model/finding.js';
import { isDynamic } from '../model/library.js';
import { libraryLabel, membersOf } from '../model/phrases.js';
import { undecorate } from '../names/decoration.js';
import { isToolchainSymbol } from '../names/toolchain-symbols.js';
import type { Rule } from './rule.js';

/** A tentative definition built with -fcommon, which merges with any variable of its name. */
export const commonSymbol: Rule<'common-symbol'> = {
  id: 'common-symbol',
  severity: 'warning',
  summary: 'A tentative definition, which some linkers will not pull',
  *check({ build }) {
    const { target } = build;
    for (const symbol of build.contested) {
      const commons = build.definitions
        .get(symbol)!
        .filter((definition) => definition.symbol.state === 'common' && !isDynamic(definition.library));
      if (commons.length === 0 || isToolchainSymbol(symbol, target)) continue;
      const { name } = undecorate(symbol, target);
      const { library } = commons[0]!;
      yield {
        name,
        symbol,
        message: `${name} is a common symbol in ${membersOf(commons)}`,
        details: [
          target.format === 'mach-o' && library.kind === 'archive'
            ? "Apple's ranlib leaves common symbols out of the index, so its linker may not pull a member for one."
            : 'A common symbol silently merges with any variable of its name, and some linkers will not pull a member for one.',
        ],
        help:
          target.abi === 'msvc'
            ? 'Define it once, with an initializer.'
            : 'Define it once, with an initializer, or build with -fno-common.',
        locations: commons.map(locationOf),
        group: `variables in ${libraryLabel(library)} are common symbols`,
      };
    }
  },
};
