import type { Build } from '../../model/build.js';
import { lazy } from '../../model/collections.js';
import type { LinkageEvidence } from '../../model/header-scope.js';
import { decodeName, isMangled } from '../../names/decode.js';
import { bareNameOf, withoutImportPrefix } from '../../names/decoration.js';

/** A function outside any namespace or class, as each ABI starts its symbol: `_Z6k_openv`, `?k_open@@YAHXZ`. */
const GLOBAL_FUNCTION = /^(?:_Z\d|\?\w+@@Y)/;

/** The languages in which these builds define their functions, for telling the language of a header. */
export function linkageEvidenceOf(builds: readonly Build[]): LinkageEvidence {
  const hasCpp = lazy(() =>
    builds.some(({ definitions }) => [...definitions.keys()].some((symbol) => isMangled(withoutImportPrefix(symbol)))),
  );
  const names = lazy(() => {
    const [c, cpp] = [new Set<string>(), new Set<string>()];
    for (const { definitions, target } of builds) {
      for (const [symbol, [first]] of definitions) {
        // A global variable has the same symbol in both languages.
        if (first!.symbol.kind === 'data' || first!.symbol.kind === 'tls') continue;
        const name = bareNameOf(symbol, target);
        if (!isMangled(name)) c.add(name);
        else if (GLOBAL_FUNCTION.test(name)) cpp.add(decodeName(name)?.path[0]?.name ?? '');
      }
    }
    return { c, cpp };
  });
  const symbols = lazy(() => (hasCpp() ? builds.flatMap(({ definitions }) => [...definitions.keys()]) : []));
  const byOwner = new Map<string, string[]>();
  // Both ABIs spell names out, so few symbols need decoding.
  const definesIn = (owner: string, name: string): boolean => {
    if (!byOwner.has(owner))
      byOwner.set(
        owner,
        symbols().filter((symbol) => symbol.includes(owner)),
      );
    return byOwner.get(owner)!.some((symbol) => {
      const path = symbol.includes(name) ? decodeName(withoutImportPrefix(symbol))?.path : undefined;
      return path?.at(-2)?.name === owner && path.at(-1)!.name.replace(/^~/, '') === name;
    });
  };
  return {
    hasCpp,
    definesIn,
    linkageOf: (name) => (names().c.has(name) ? 'c' : names().cpp.has(name) ? 'c++' : undefined),
  };
}
