/** The symbol versions that a shared library or program needs, held against the dependencies at hand. */
import { groupBy, memoize, unique } from '../../model/collections.js';
import type { Library, LinkSymbol } from '../../model/library.js';
import { libraryLabel, listOf, sentences } from '../../model/phrases.js';
import { indexBuild } from '../../symbols/build.js';
import { findCause, findOrigin } from '../../symbols/causes/index.js';
import { wantedBy } from '../../symbols/causes/wanted.js';
import { indexSymbols } from '../../symbols/symbol-index.js';
import type { CheckContext } from '../check-context.js';
import type { Draft } from '../rule.js';
import { explanationOf } from '../wording/match.js';
import { displayName, namesOf } from '../wording/symbol-names.js';
import { isLoadAudit } from './outside.js';

export function* unmetVersions(context: CheckContext): Iterable<Draft> {
  const { build, dependencies } = context;
  if (!dependencies.areComplete) return;
  for (const user of build.libraries) {
    const needs = Object.entries(user.neededVersions ?? {}).flatMap(([soname, versions]) =>
      versions.map((version) => ({ user, version, home: dependencies.loadedAs?.(soname) })),
    );
    if (needs.length === 0) continue;
    const named = [...build.libraries, ...dependencies.libraries()];
    const scope = unique([...needs.flatMap(({ home }) => home ?? []), ...named]);
    const references = user.members[0]!.symbols.filter(({ state }) => state === 'undefined');
    const uses = groupBy(references, ({ version }) => version?.name);
    // libc and libm share their versions' names, so a version is judged only if all who may have it were found.
    for (const [version, alike] of groupBy(needs, (need) => need.version)) {
      if (!alike.every((need): need is Need => need.home !== undefined)) continue;
      const symbols = uses.get(version) ?? [];
      const unmet = alike.find(lacksVersion);
      const need = unmet ?? alike[0]!;
      const drafts = unmet
        ? [lostVersion(unmet, symbols)]
        : symbols.flatMap((symbol) => (isBound(symbol, scope) ? [] : lostName(need, symbol)));
      // A library with headers may be meant for another system than this host.
      const isProven = named.includes(need.home) || isLoadAudit(context);
      for (const draft of drafts) yield { ...draft, severity: isProven ? 'error' : 'warning' };
    }
  }
}

/** The loader only warns of a library that has no versions at all. */
function lacksVersion({ home: { definedVersions = [] }, version }: Need): boolean {
  return definedVersions.length > 0 && !definedVersions.includes(version);
}

interface Need {
  user: Library;
  home: Library;
  version: string;
}

const exportsOf = memoize(({ members }: Library) =>
  groupBy(
    members
      .flatMap(({ symbols }) => symbols)
      .filter(({ state, binding }) => state !== 'undefined' && binding !== 'local'),
    ({ name }) => name,
  ),
);

/** Any loaded library may have the name, in that version or in none. Unlike a linker, the loader takes an old version too. */
function isBound({ name, version, binding }: LinkSymbol, scope: readonly Library[]): boolean {
  const fits = (definition: LinkSymbol): boolean => !definition.version || definition.version.name === version!.name;
  return binding === 'weak' || scope.some((library) => exportsOf(library).get(name)?.some(fits));
}

const indexOf = memoize((library: Library) => indexSymbols(indexBuild([library])));

function lostVersion({ user, home, version }: Need, symbols: LinkSymbol[]): Draft {
  const names = unique(symbols.map(({ name }) => displayName(name, user.target)));
  const origin = findOrigin({ name: version, version }, indexOf(home));
  return {
    ...(symbols[0] ? namesOf(symbols[0].name, user.target) : { name: version }),
    message: `${libraryLabel(user)} needs the version ${version} of ${home.path}, which does not have it`,
    details: sentences(
      names.length > 0 && `It needs that for ${listOf(names)}.`,
      `The loader stops with "version ${version} not found".`,
    ),
    help:
      origin?.help ??
      `Use the release of ${libraryLabel(home)} that has ${version}, or rebuild ${libraryLabel(user)} against this one.`,
    locations: [{ file: user.path }, { file: home.path }],
  };
}

function lostName({ user, home, version }: Need, { name }: LinkSymbol): Draft {
  const cause = findCause({ ...wantedBy(name, user.target), version }, indexOf(home));
  return {
    ...namesOf(name, user.target),
    message: `${displayName(name, user.target)}@${version} is used by ${libraryLabel(user)}, and ${home.path} does not define it`,
    details: cause && explanationOf(cause),
    help: `Use the release of ${libraryLabel(home)} that ${libraryLabel(user)} was linked with, or rebuild it against this one.`,
    locations: [{ file: user.path }, { file: home.path }],
    group: `names of ${version} are used by ${libraryLabel(user)}, and ${home.path} does not define them`,
  };
}
