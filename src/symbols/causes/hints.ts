/** What may explain a name that nothing defines. */
import { groupBy, lazy, memoize } from '../../model/collections.js';
import type { PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { memberLabel } from '../../model/phrases.js';
import { nearestSpelling } from '../../model/spelling.js';
import type { NamePart } from '../../model/type.js';
import { isMangled } from '../../names/decode.js';
import { bareNameOf } from '../../names/decoration.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import { compareSignatures } from '../../types/compare.js';
import { familiarName } from '../../types/familiar.js';
import { spellPath } from '../../types/spell.js';
import type { Entity } from '../compare-entity.js';
import type { DecodedSymbol } from '../decoded-symbols.js';
import { similarNameFinder } from '../similar-names.js';
import { isCompilersCopy } from '../special-members.js';
import { isClaimed, type SymbolIndex } from '../symbol-index.js';
import type { CauseFinder } from './wanted.js';

/** Skip spelling suggestions past 500 missing names: the cause is then a wrong library, not typos. */
const MOST_SEARCHES = 500;

export const missingKeyFunction: CauseFinder = ({ cpp }) => {
  if (cpp?.role !== 'vtable' && cpp?.role !== 'typeinfo') return undefined;
  return {
    id: 'key-function',
    category: 'hint',
    symbols: [],
    found: `A ${cpp.role} is emitted with the class's first virtual function that is neither inline nor pure`,
    help: `Define that function and link its object${cpp.role === 'typeinfo' ? ', compiled without -fno-rtti' : ''}.`,
  };
};

/** A definition that no declaration claims, and whose name is nearly the one wanted. */
export const similarName: CauseFinder = ({ name, cpp }, index) => {
  const candidates = candidatesOf(index);
  if (candidates.searches++ >= MOST_SEARCHES) return undefined;
  return cpp ? similarCppName(cpp, candidates) : similarCName(name, candidates);
};

type Candidates = ReturnType<typeof candidatesOf>;

const nameOf = ({ decoded }: DecodedSymbol): string => decoded.path.at(-1)!.name;
const scopeOf = (path: readonly NamePart[]): string => spellPath(path.slice(0, -1));

const candidatesOf = memoize((index: SymbolIndex) => {
  const { definitions, target } = index.build;
  const plain = lazy(() => {
    const byName = new Map<string, PlacedSymbol>();
    definitions.forEach(([definition], symbol) => {
      const name = bareNameOf(symbol, target);
      if (index.claimed.has(symbol) || definition!.symbol.isMergeable || isMangled(name)) return;
      if (!isToolchainSymbol(symbol, target)) byName.set(name, definition!);
    });
    return byName;
  });
  const mangled = lazy(() =>
    index
      .defined()
      .entities()
      .filter((each) => !isCompilersCopy(each) && !isClaimed(each.symbols, index)),
  );
  return {
    searches: 0,
    plain,
    findPlain: lazy(() => similarNameFinder([...plain().keys()])),
    byName: lazy(() => groupBy(mangled(), nameOf)),
    byScope: lazy(() => groupBy(mangled(), ({ decoded }) => scopeOf(decoded.path))),
  };
});

function similarCName(name: string, { plain, findPlain }: Candidates): Cause | undefined {
  const similar = findPlain()(name);
  if (!similar) return undefined;
  const question = similar.likeness === 'renamed' ? 'If it was renamed' : 'If one is misspelt';
  return hint(plain().get(similar.name)!, similar.name, `${question}, make the two names agree.`);
}

/** The same name in another scope, or nearly that name in this one. */
function similarCppName({ path, signature }: Entity, { byName, byScope }: Candidates): Cause | undefined {
  const { name } = path.at(-1)!;
  const fits = ({ decoded }: DecodedSymbol): boolean =>
    signature && decoded.signature
      ? compareSignatures({ ...signature, isConst: decoded.signature.isConst }, decoded.signature) === 'same'
      : signature === decoded.signature;
  const misspelt = (): DecodedSymbol | undefined => {
    const siblings = /^(~|operator\b)/.test(name) ? [] : (byScope().get(scopeOf(path))?.filter(fits) ?? []);
    const nearest = nearestSpelling(name, siblings.map(nameOf));
    return siblings.find((each) => nameOf(each) === nearest);
  };
  const namesakes = byName().get(name) ?? [];
  const similar = namesakes.find((each) => fits(each) && differsByScope(path, each.decoded.path)) ?? misspelt();
  const help = 'Give the declaration and the definition the same name and scope.';
  return similar && hint(similar.symbols[0]!, familiarName(similar.decoded), help);
}

/** Whether the definition forgot or added a scope, or is in another version's inline namespace. */
function differsByScope(declared: readonly NamePart[], defined: readonly NamePart[]): boolean {
  const [shorter, longer] = declared.length <= defined.length ? [declared, defined] : [defined, declared];
  const unversioned = ({ name }: NamePart): string => name.replace(/\d+/g, '');
  const names = new Set(longer.map(unversioned));
  return shorter.every((part) => names.has(unversioned(part)));
}

function hint(definition: PlacedSymbol, name: string, help: string): Cause {
  const found = `${memberLabel(definition)} defines ${name}`;
  return { id: 'similar-name', category: 'hint', symbols: [definition], found, help };
}
