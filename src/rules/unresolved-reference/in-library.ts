/** The names that a library uses, and that neither it nor its known dependencies define. */
import { missingTablesOf } from '../../match/vtables.js';
import { addTo, compareText, groupBy, lazy, unique } from '../../model/collections.js';
import { needsSymbol } from '../../model/declaration.js';
import type { Candidate } from '../../model/dependencies.js';
import { locationOf } from '../../model/finding.js';
import { isDynamic, type PlacedSymbol } from '../../model/library.js';
import { libraryLabel, listOf, membersOf } from '../../model/phrases.js';
import { systemLabel } from '../../model/target.js';
import { isMangled } from '../../names/decode.js';
import { bareNameOf, withoutImportPrefix } from '../../names/decoration.js';
import { sourceNameOf } from '../../names/source-name.js';
import { isOfOtherLanguage } from '../../names/other-languages.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import { findCause, findHint } from '../../symbols/causes/index.js';
import { instrumentationFlagOf } from '../../symbols/causes/origin.js';
import { wantedBy } from '../../symbols/causes/wanted.js';
import { prefixOf } from '../../symbols/name-prefix.js';
import { indexSymbols } from '../../symbols/symbol-index.js';
import type { CheckContext } from '../check-context.js';
import type { Draft } from '../rule.js';
import { explanationOf, severityOf } from '../wording/match.js';
import { withSource } from '../wording/sources.js';
import { type Judgement, judgeOwnName } from './own-names.js';
import { canJudgeReserved, causeOutside, isLeftToPython, isLoadAudit } from './outside.js';

interface SystemUse {
  name: string;
  symbol: string;
  user: PlacedSymbol;
}

/** What `c++` links without being told. */
const CPP_DRIVER_FLAG = /^-l(?:stdc\+\+|c\+\+|m)$/;

/** The share of a library's declared names that must have a prefix for it to be the library's. */
const OWN_SHARE = 0.25;

export function* unresolvedInLibrary(context: CheckContext): Iterable<Draft> {
  const { build, dependencies } = context;
  const ownPrefixes = lazy(() => ownPrefixesOf(context));
  const isReported = lazy(() => reportedAsDeclarations(context));
  // A reference may be meant for any definition, whether or not a declaration claims it.
  const index = indexSymbols(build);
  const systemNeeds = new Map<string, SystemUse[]>();

  for (const [symbol, users] of openReferences(context)) {
    const { name, signature } = sourceNameOf(symbol, build.target);
    if (isReported()(symbol, name)) continue;
    const prefix = ownPrefixes().has(prefixOf(name)) ? prefixOf(name) : undefined;
    const candidate = dependencies.candidateFor(symbol, name);
    if (candidate?.isSystem && !dependencies.areComplete && !users.some(({ library }) => isDynamic(library))) {
      addTo(systemNeeds, candidate.flag, { name, symbol, user: users[0]! });
      continue;
    }
    const wanted = wantedBy(symbol, build.target);
    const isReserved = !signature && /^_[_A-Z]/.test(name) && !canJudgeReserved(wanted, users[0]!, context);
    if (!prefix && !candidate?.isSystem && ((isReserved && !candidate) || dependencies.unread().length > 0)) continue;

    const user = listOf(unique(users.map(({ library }) => libraryLabel(library))));
    // A library that is only guessed from what is installed must not decide the severity.
    const own = prefix && !candidate?.isSystem ? judgeOwnName({ symbol, name, prefix, user }, context) : undefined;
    const { fault, isOwn, ...judgement } =
      own ?? (candidate ? lacksLibrary(candidate, users, user, context) : inNoDependency(symbol, user, context));
    const mayBeHere = isOwn || build.unreachable(symbol).length > 0 || (!candidate && isLoadAudit(context));
    const outside = candidate?.isSystem ? undefined : causeOutside(wanted, context);
    const cause = outside ?? (mayBeHere ? (findCause(wanted, index) ?? findHint(wanted, index)) : undefined);
    // A C name that merely resembles another is too little to advise on.
    const isTellingHint = cause?.category === 'hint' && (signature !== undefined || cause.id !== 'similar-name');
    const draft = {
      ...judgement,
      name,
      symbol,
      signature,
      message: `${signature ?? name} is used by ${membersOf(users)}, ${fault}`,
      details: [...(judgement.details ?? []), ...(cause ? explanationOf(cause) : [])],
      locations: users.map(locationOf),
      help: ((outside || isTellingHint) && cause?.help) || judgement.help,
      group: cause ? (cause.category === 'hint' || outside ? cause.group : undefined) : judgement.group,
    };
    yield withSource(draft, 'referenced', context);
  }
  for (const [flag, uses] of systemNeeds) yield needsSystemLibrary(flag, uses);
}

function ownPrefixesOf({ matches }: CheckContext): Set<string | undefined> {
  const defined = [...matches.values()].filter(({ state }) => state === 'defined');
  const byPrefix = [...groupBy(defined, ({ declaration }) => prefixOf(declaration.name))];
  return new Set(
    byPrefix.flatMap(([prefix, { length }]) => (prefix && length >= defined.length * OWN_SHARE ? prefix : [])),
  );
}

function* openReferences(context: CheckContext): Generator<[string, PlacedSymbol[]]> {
  const { build, dependencies } = context;
  const { definitions, target } = build;
  for (const [symbol, references] of build.references) {
    const imported = withoutImportPrefix(symbol);
    const users = references.filter((reference) => needsDefinition(reference, dependencies.areComplete));
    if (
      users.length === 0 ||
      definitions.has(imported) ||
      build.mayBeInBadMember(symbol) ||
      bareNameOf(symbol, target) === 'main'
    )
      continue;
    if (isOfOtherLanguage(symbol)) continue;
    if (isToolchainSymbol(imported, target) || dependencies.providerOf(symbol) !== undefined) continue;
    const name = bareNameOf(symbol, target);
    if (!instrumentationFlagOf(name) && !isLeftToPython(name, users[0]!, context)) yield [symbol, users];
  }
}

/** A reference that carries a version or a library's name was resolved when its library was linked. `versions.ts` asks whether it still is. */
function needsDefinition({ symbol, member, library }: PlacedSymbol, isStrict: boolean): boolean {
  if (
    symbol.binding === 'weak' ||
    symbol.provider !== undefined ||
    (library.kind === 'executable' && !(isStrict && library.target.format === 'elf')) ||
    library.kind === 'import-library'
  )
    return false;
  return (
    !member.alternateNames?.has(symbol.name) && (symbol.version === undefined || (isStrict && !isDynamic(library)))
  );
}

/** A declared name that the library also uses is one fault, reported at its declaration. */
function reportedAsDeclarations(context: CheckContext): (symbol: string, name: string) => boolean {
  const matches = [...context.matches.values()];
  const required = matches.filter(
    ({ declaration }) => needsSymbol(declaration) && !declaration.isWeak && !declaration.cpp,
  );
  const symbols = new Set(required.map(({ symbol }) => symbol));
  const errors = matches.filter((match) => match.isFault && severityOf(match) === 'error');
  const names = new Set([
    ...errors.flatMap(({ declaration }) => (declaration.cpp ? declaration.name : [])),
    ...missingTablesOf(context).flatMap(({ owner, isNeeded }) => (isNeeded ? owner.name : [])),
  ]);
  const classes = new Set([...names].map((name) => name.slice(0, name.lastIndexOf('::'))));
  // A vtable goes with its class's key function.
  return (symbol, name) => symbols.has(symbol) || names.has(name) || (/^_?_ZT[VIT]/.test(symbol) && classes.has(name));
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

function lacksLibrary({ flag }: Candidate, users: PlacedSymbol[], user: string, context: CheckContext): Judgement {
  const { dependencies } = context;
  const isShared = users.some(({ library }) => isDynamic(library));
  const mayBeImplied = CPP_DRIVER_FLAG.test(flag) && !isLoadAudit(context) && mayServeOnlyCpp(context);
  const remedy = isShared ? `Link ${user} with ${flag}.` : declareDependency(flag);
  return {
    severity: dependencies.areComplete && !mayBeImplied ? 'error' : 'warning',
    fault: isShared ? `which does not depend on ${flag}` : `which needs ${flag}`,
    details: [
      isLoadAudit(context)
        ? `It loads only in a process that has loaded ${flag} for another reason.`
        : isShared || dependencies.areComplete
          ? `${mayBeImplied ? 'C programs, if it has any,' : 'Programs'} fail to link unless they add ${flag} themselves.`
          : 'A static library cannot bring its dependencies along.',
    ],
    help: dependencies.origin && !isShared ? `Add ${flag} to ${dependencies.origin}.` : remedy,
    group: `names that ${user} uses need ${flag}`,
  };
}

/** Only headers could show that a library written in C++ has users in C. */
function mayServeOnlyCpp({ headers, build }: CheckContext): boolean {
  if (headers.declarations.length > 0) return false;
  for (const symbol of build.definitions.keys()) if (isMangled(symbol)) return true;
  return false;
}

function inNoDependency(symbol: string, user: string, { dependencies }: CheckContext): Judgement {
  const fault = 'and no known dependency defines it';
  const rival = dependencies.rivalSystemWith?.(symbol);
  if (rival) {
    const details = [`${user} may be for ${systemLabel(rival)}, whose C library has it.`];
    return { severity: 'warning', fault, details, help: 'Say what it is for with --target.' };
  }
  return {
    severity: dependencies.areComplete ? 'error' : 'warning',
    fault,
    help: dependencies.origin
      ? `Add the library that defines it to ${dependencies.origin}.`
      : 'If a dependency defines it, name that with --dep.',
    group: `names are used by ${user}, and no known dependency defines them`,
  };
}
