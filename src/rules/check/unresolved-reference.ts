import { addTo, compareText, lazy, unique } from '../../model/collections.js';
import type { Candidate } from '../../model/dependencies.js';
import { locationOf } from '../../model/finding.js';
import { isDynamic, type PlacedSymbol } from '../../model/library.js';
import { libraryLabel, listOf } from '../../model/phrases.js';
import { isMangled } from '../../names/decode.js';
import { bareNameOf, IMPORT_PREFIX } from '../../names/decoration.js';
import { sourceNameOf } from '../../names/source-name.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import type { Draft, Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';
import { lookalikeFinder } from './lookalikes.js';
import { ownPrefixFinder } from './own-names.js';
import { isRequired } from './resolve.js';
import { membersOf } from './wording.js';

type Verdict = Pick<Draft, 'severity' | 'details' | 'help' | 'group'> & { fault: string };

interface SystemUse {
  name: string;
  symbol: string;
  user: PlacedSymbol;
}

/** What `c++` links without being told. */
const CPP_DRIVER_FLAG = /^-l(?:stdc\+\+|c\+\+|m)$/;

/** The library uses a name that neither it nor its known dependencies define. */
export const unresolvedReference: Rule<Evidence> = {
  id: 'unresolved-reference',
  *check(evidence) {
    const { build, links } = evidence;
    const ownPrefixOf = lazy(() => ownPrefixFinder(evidence));
    const findLookalike = lookalikeFinder(lazy(() => [...build.definitions.keys()]));
    const isReported = reportedAsDeclarations(evidence);
    const systemNeeds = new Map<string, SystemUse[]>();

    for (const [symbol, users] of openReferences(evidence)) {
      const { name, signature } = sourceNameOf(symbol, build.target);
      if (isReported(symbol, name)) continue;
      const prefix = ownPrefixOf()(name);
      const candidate = links.candidateFor(symbol, name);
      if (candidate?.isSystem && !links.areComplete && !users.some(({ library }) => isDynamic(library))) {
        addTo(systemNeeds, candidate.flag, { name, symbol, user: users[0]! });
        continue;
      }
      // Names that start like this belong to the implementation, of which the built-in tables know only one.
      if (!prefix && !candidate && !signature && /^_[_A-Z]/.test(name)) continue;
      if (!prefix && !candidate && links.unread().length > 0) continue;

      const user = listOf(unique(users.map(({ library }) => libraryLabel(library))));
      const { fault, ...verdict } = candidate
        ? lacksLibrary(candidate, users, user, evidence)
        : definedNowhere(prefix, user, evidence);
      const local = build.unreachable(symbol);
      const lookalike = prefix && !signature && !candidate ? findLookalike(symbol) : undefined;
      const clues = [
        ...(local.length > 0 ? [`The definition in ${membersOf(local)} is static or hidden.`] : []),
        ...(lookalike ? [`The library defines ${lookalike.name}.`] : []),
      ];
      yield {
        ...verdict,
        name,
        symbol,
        signature,
        message: `${signature ?? name} is used by ${membersOf(users)}, ${fault}`,
        details: [...(verdict.details ?? []), ...clues],
        locations: users.map(locationOf),
        group: clues.length > 0 ? undefined : verdict.group,
      };
    }
    for (const [flag, uses] of systemNeeds) yield needsSystemLibrary(flag, uses);
  },
};

function* openReferences({ build, links }: Evidence): Generator<[string, PlacedSymbol[]]> {
  const { definitions, target } = build;
  for (const [symbol, references] of build.references) {
    const imported = symbol.startsWith(IMPORT_PREFIX) ? symbol.slice(IMPORT_PREFIX.length) : symbol;
    const users = references.filter((reference) => needsDefinition(reference, links.areComplete));
    if (
      users.length === 0 ||
      definitions.has(imported) ||
      build.mayBeInBadMember(symbol) ||
      bareNameOf(symbol, target) === 'main'
    )
      continue;
    if (!isToolchainSymbol(imported, target) && links.providerOf(symbol) === undefined) yield [symbol, users];
  }
}

/** A reference that carries a version or a library's name was resolved when its library was linked. */
function needsDefinition({ symbol, member, library }: PlacedSymbol, isStrict: boolean): boolean {
  if (
    symbol.binding === 'weak' ||
    symbol.provider !== undefined ||
    library.kind === 'executable' ||
    library.kind === 'import-library'
  )
    return false;
  return !member.alternateNames?.has(symbol.name) && (isStrict || symbol.version === undefined);
}

/** A declared name that the library also uses is one fault, told at its declaration. */
function reportedAsDeclarations({ resolutions, cpp }: Evidence): (symbol: string, name: string) => boolean {
  const symbols = lazy(
    () => new Set(resolutions.filter(({ declaration }) => isRequired(declaration)).map(({ symbol }) => symbol)),
  );
  const cppNames = new Set(cpp.findings.filter(({ severity }) => severity === 'error').map(({ name }) => name));
  const brokenScopes = new Set([...cppNames].map((name) => name.slice(0, name.lastIndexOf('::'))));
  // A vtable goes with its class's key function.
  return (symbol, name) =>
    symbols().has(symbol) || cppNames.has(name) || (/^_?_ZT[VIT]/.test(symbol) && brokenScopes.has(name));
}

/** An archive cannot record what it needs, so needing a system library is no fault of it. */
function needsSystemLibrary(flag: string, uses: SystemUse[]): Draft {
  const { name, symbol, user } = uses.sort((a, b) => compareText(a.name, b.name))[0]!;
  const libraries = listOf(unique(uses.map((use) => libraryLabel(use.user.library))));
  return {
    severity: 'note',
    name,
    symbol,
    message: `users of ${libraries} must also link ${flag}, for ${listOf(unique(uses.map((use) => use.name)))}`,
    help: declareDependency(flag),
    locations: [locationOf(user)],
  };
}

function declareDependency(flag: string): string {
  return `Tell users to link ${flag} too (Libs.private in pkg-config), and name it here with --dep ${flag}.`;
}

function lacksLibrary({ flag }: Candidate, users: PlacedSymbol[], user: string, evidence: Evidence): Verdict {
  const { links } = evidence;
  const isShared = users.some(({ library }) => isDynamic(library));
  const mayBeImplied = CPP_DRIVER_FLAG.test(flag) && mayServeOnlyCpp(evidence);
  const remedy = isShared ? `Link ${user} with ${flag}.` : declareDependency(flag);
  return {
    severity: links.areComplete && !mayBeImplied ? 'error' : 'warning',
    fault: isShared ? `which does not depend on ${flag}` : `which needs ${flag}`,
    details: [
      isShared || links.areComplete
        ? `${mayBeImplied ? 'C programs, if it has any,' : 'Programs'} fail to link unless they add ${flag} themselves.`
        : 'A static library cannot bring its dependencies along.',
    ],
    help: links.origin && !isShared ? `Add ${flag} to ${links.origin}.` : remedy,
    group: `names that ${user} uses need ${flag}`,
  };
}

/** Only headers could show that a library written in C++ has users in C. */
function mayServeOnlyCpp({ headers, build }: Evidence): boolean {
  if (headers.files.length > 0) return false;
  for (const symbol of build.definitions.keys()) if (isMangled(symbol)) return true;
  return false;
}

function definedNowhere(prefix: string | undefined, user: string, { links }: Evidence): Verdict {
  const isProven = (prefix !== undefined || links.areComplete) && links.unread().length === 0;
  const severity = isProven ? 'error' : 'warning';
  if (prefix !== undefined) {
    return {
      severity,
      fault: 'and defined nowhere',
      details: [`It starts with ${prefix} like the library's own names, so no dependency is likely to have it.`],
      help: 'Define it, or add its source file to the build. If a sister library has it, name that with --dep.',
      group: `names of the library's own are used by ${user}, and defined nowhere`,
    };
  }
  return {
    severity,
    fault: 'and no known dependency defines it',
    help: links.origin
      ? `Add the library that defines it to ${links.origin}.`
      : 'If a dependency defines it, name that with --dep.',
    group: `names are used by ${user}, and no known dependency defines them`,
  };
}
