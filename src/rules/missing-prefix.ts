import type { DecodedName } from '../model/decoded-name.js';
import { locationOf } from '../model/finding.js';
import { isDynamic } from '../model/library.js';
import { libraryLabel, listOf } from '../model/phrases.js';
import { isOfOtherLanguage } from '../names/other-languages.js';
import { isToolchainSymbol } from '../names/toolchain-symbols.js';
import type { Rule } from './rule.js';
import { identify, isOfRuntime } from '../names/identity.js';
import { withoutImportPrefix } from '../names/decoration.js';

/** All libraries in a program share one space of global names. Hiding does not take an archive's names out of it. */
export const missingPrefix: Rule<'missing-prefix'> = {
  id: 'missing-prefix',
  severity: 'warning',
  summary: "A global name outside the library's namespace",
  *check({ build, headers, prefixes }) {
    if (prefixes.length === 0) return;
    const places = new Map(headers.declarations.map(({ name, place }) => [name, place]));
    const wanted = listOf(prefixes, 4, 'or');
    const seen = new Set<string>();
    for (const [spelling, [definition]] of build.definitions) {
      const {
        symbol: { isMergeable, binding },
        library,
      } = definition!;
      const symbol = withoutImportPrefix(spelling);
      if (
        isMergeable ||
        binding === 'unique' ||
        library.kind === 'executable' ||
        library.wrapper?.isAsNeeded ||
        isOfOtherLanguage(symbol) ||
        isToolchainSymbol(symbol, build.target)
      )
        continue;
      const { name, signature, decoded, key } = identify(symbol, build.target);
      if (seen.has(key) || (decoded && !isNamedByAuthor(decoded)) || prefixes.some((prefix) => hasPrefix(name, prefix)))
        continue;
      seen.add(key);

      const place = places.get(name);
      const state = `${isDynamic(library) ? 'exported by' : 'global in'} ${libraryLabel(library)}`;
      yield {
        name,
        symbol,
        signature,
        message: `${signature ?? name} is ${state}, and does not start with ${wanted}`,
        help: place
          ? 'Rename it; a macro can keep the old name working.'
          : `Rename it, or make it static${isDynamic(library) ? ' or hidden' : ''}.`,
        locations: [...(place ? [place] : []), locationOf(definition!)],
        group: `names are ${state}, and do not start with ${wanted}`,
      };
    }
  },
};

/** The prefix `k_` also stands for the namespace `k`. */
function hasPrefix(name: string, prefix: string): boolean {
  return name.startsWith(prefix) || name.startsWith(`${prefix.replace(/_$/, '')}::`);
}

/** Operators and specializations in std have no say in their names, and tables and thunks follow their class. */
function isNamedByAuthor(decoded: DecodedName): boolean {
  const { role, path, isInstantiation } = decoded;
  return (
    (role === 'function' || role === 'variable') &&
    !isInstantiation &&
    !isOfRuntime(decoded) &&
    !/^operator\b/.test(path[0]!.name)
  );
}
