import { unclaimedSymbolsOf } from '../match/unclaimed.js';
import { needsSymbol } from '../model/declaration.js';
import type { Match } from '../model/match.js';
import { countOf, listOf } from '../model/phrases.js';
import { sourceNameOf } from '../names/source-name.js';
import type { Rule } from './rule.js';

/** When every declaration is missing, the likeliest fault is in the command line. */
export const nothingInCommon: Rule<'nothing-in-common'> = {
  id: 'nothing-in-common',
  severity: 'warning',
  summary: 'Headers and binaries share no name',
  *check(context) {
    const { headers, build, matches, dependencies } = context;
    // That the system has a declared name says nothing of this library.
    const isShared = ({ state, symbol, cause }: Match): boolean =>
      state === 'provided'
        ? symbol !== undefined && !dependencies.systemLibraryOf(symbol)
        : state !== 'undefined' || !!cause;
    const declared = headers.declarations.filter(needsSymbol);
    if (declared.length === 0 || [...matches.values()].some(isShared)) return;

    // An empty library is no other library, and no macro has renamed anything in it.
    const unclaimed = unclaimedSymbolsOf(context);
    if (unclaimed.length === 0) return;

    const defined = examplesOf(unclaimed, ({ symbol }) => sourceNameOf(symbol.name, build.target).name);
    yield {
      name: build.label,
      message: `the headers and ${build.label} have no name in common`,
      details: [`Declared: ${examplesOf(declared, ({ name }) => name)}.`, `Defined: ${defined}.`],
      help: 'See that this is the library of these headers, and that any macro which renames its functions is given with -D.',
      locations: [{ file: build.libraries[0]!.path }],
    };
  },
};

function examplesOf<Item>(items: readonly Item[], nameOf: (item: Item) => string): string {
  const names = items.slice(0, 3).map(nameOf);
  return items.length > names.length ? `${countOf(items.length, 'name')} such as ${listOf(names)}` : listOf(names);
}
