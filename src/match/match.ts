/** Gives each declaration its Match. */
import type { Build } from '../model/build.js';
import { groupBy, lazy } from '../model/collections.js';
import { type Declaration, type HeaderSet, needsSymbol } from '../model/declaration.js';
import type { Match } from '../model/match.js';
import { sentences } from '../model/phrases.js';
import { effectiveConvention } from '../names/decoration.js';
import { findCause } from '../symbols/causes/index.js';
import { DecodedSymbols, overloadSetOf } from '../symbols/decoded-symbols.js';
import { indexSymbols } from '../symbols/symbol-index.js';
import { excuseFaults } from './excuses/index.js';
import { matchMangled } from './mangled.js';
import type { Matching, Providers } from './matching.js';
import { affectsUsers } from './needed.js';
import { hasCppLinkage } from './overloads.js';
import { plainDefinitionFinder, plainSymbolOf } from './plain.js';
import { whyUnusable } from './unusable.js';

const NO_PROVIDERS: Providers = {
  providerOf: () => undefined,
  systemLibraryOf: () => undefined,
  isLoadedAlong: () => false,
  libraries: () => [],
};

export function matchDeclarations(headers: HeaderSet, build: Build, providers = NO_PROVIDERS): Matching {
  const matching = emptyMatching(headers, build, providers);
  const { matches, index } = matching;
  const findDefinitions = plainDefinitionFinder(index);
  const open: Match[] = [];

  // A symbol that one declaration claims explains no other, so causes are sought only after all the lookups.
  for (const declaration of headers.declarations) {
    const symbol = plainSymbolOf(declaration, build.target);
    const symbols = symbol === undefined ? [] : findDefinitions(declaration, symbol);
    const match: Match = { declaration, state: symbols[0] ? 'defined' : 'undefined', symbol, symbols, isFault: false };
    matches.set(declaration, match);
    if (symbols[0]) claim(match, matching);
    else open.push(match);
  }
  const mangled = open.map(({ declaration }) => declaration).filter(hasCppLinkage);
  groupBy(mangled, ({ cpp }) => overloadSetOf(cpp.path)).forEach((overloads, name) =>
    matchMangled(name, overloads, matching),
  );
  for (const match of open) if (!match.declaration.cpp) explainPlain(match, matching, providers);

  matches.forEach((match) => {
    if (match.state === 'defined') match.cause = whyUnusable(match, matching);
    else if (match.cause) claim(match, matching);
    match.isFault = affectsUsers(match, matching);
  });
  const faults = [...matches.values()].filter(({ isFault }) => isFault);
  for (const match of faults) match.doubts = sentences(match.declaration.cpp?.doubt);
  excuseFaults(faults, matching);
  return matching;
}

function claim({ symbols }: Match, { index }: Matching): void {
  for (const { symbol } of symbols) index.claimed.add(symbol.name);
}

function explainPlain(match: Match, { build, index, isProvided }: Matching, providers: Providers): void {
  const { declaration, symbol = '' } = match;
  if (!needsSymbol(declaration)) return;
  // Bindings look a name up in the loaded library, and link nothing.
  if (declaration.binding ? providers.isLoadedAlong(symbol) : isProvided(symbol)) match.state = 'provided';
  else if (build.mayBeInBadMember(symbol)) match.state = 'unknown';
  else {
    const callingConvention = effectiveConvention(declaration, build.target);
    match.cause = findCause({ name: declaration.name, symbol, callingConvention, declaration }, index);
    match.symbols = match.cause?.symbols ?? build.references.get(symbol) ?? [];
  }
}

function emptyMatching(headers: HeaderSet, build: Build, providers: Providers): Matching {
  const { target, libraries } = build;
  const classes = lazy(
    () => new Map(headers.cpp?.classes.flatMap((owner) => owner.members.map((member) => [member, owner]))),
  );
  const lostNames = (): string[] => libraries.flatMap(({ faults }) => faults.flatMap(({ names }) => names));
  return {
    headers,
    build,
    index: indexSymbols(build),
    matches: new Map<Declaration, Match>(),
    isProvided: (symbol) => (providers.systemLibraryOf(symbol) ?? providers.providerOf(symbol)) !== undefined,
    provided: lazy(() => DecodedSymbols.of(providers.libraries(), target, 'linkable')),
    inBadMembers: lazy(() => new DecodedSymbols(new Map(lostNames().map((name) => [name, []])), target)),
    classOf: (member) => classes().get(member),
  };
}
