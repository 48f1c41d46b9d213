import { unique } from '../model/collections.js';
import { locationOf } from '../model/finding.js';
import { namedLibrariesOf } from '../model/link.js';
import type { PlacedSymbol } from '../model/library.js';
import { countOf, libraryLabel, listOf, memberLabel, sentences } from '../model/phrases.js';
import { type Conflict, findClassConflicts } from '../symbols/collisions/class-conflicts.js';
import type { Draft, Rule } from './rule.js';
import { displayName } from './wording/symbol-names.js';

/** Two libraries have different classes of one name. The link succeeds, and one class runs the other's code. */
export const odrViolation: Rule<'odr-violation'> = {
  id: 'odr-violation',
  severity: 'warning',
  summary: 'Two libraries have different C++ classes of one name',
  *link({ inputs, resolution: { linked, definitions, references } }) {
    const members = new Set(linked.map(({ member }) => member));
    // An inline copy also keeps the member with the real function from being pulled in.
    const counts = ({ symbol, member }: PlacedSymbol): boolean =>
      members.has(member) || (!symbol.isMergeable && references.has(symbol.name));
    for (const conflicts of findClassConflicts(namedLibrariesOf(inputs), counts))
      yield describe(conflicts, definitions.get(conflicts[0]!.pair[0].symbol.name));
  },
  *clash({ platforms }) {
    for (const libraries of platforms) for (const conflicts of findClassConflicts(libraries)) yield describe(conflicts);
  },
};

function describe(conflicts: Conflict[], winner?: PlacedSymbol): Draft {
  const [{ scope, evidence, pair }] = conflicts as [Conflict];
  const [one, other] = pair.map(memberLabel);
  const functions = conflicts.filter((each) => each.evidence === 'inline-and-not');
  const names = unique(functions.map(({ pair: [copy] }) => displayName(copy.symbol.name, copy.library.target)));
  const [inline, outOfLine] = functions[0]?.pair.map(memberLabel) ?? [];
  const [size, otherSize] = pair.map(({ symbol }) => countOf(symbol.size, 'byte'));
  const copy = winner ? `${memberLabel(winner)}'s copy serves` : 'In a program that uses both, one copy serves';
  return {
    name: scope,
    symbol: pair[0].symbol.name,
    message: `${scope} is defined differently in ${one} and ${other}`,
    details: sentences(
      evidence === 'vtable-size' && `Its vtable has ${size} in ${one} and ${otherSize} in ${other}.`,
      names.length > 0 &&
        `${listOf(names)} ${names.length === 1 ? 'is' : 'are'} inline in ${inline}, and not in ${outOfLine}.`,
      `${copy} both, so one side runs the other's code.`,
    ),
    help: 'Put one of them in a namespace of its own. If they are two versions of one class, rebuild both with the same header.',
    locations: pair.map(locationOf),
    group: `names are defined differently in ${listOf(pair.map(({ library }) => libraryLabel(library)))}`,
  };
}
