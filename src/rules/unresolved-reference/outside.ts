/** What the dependencies, or the name itself, show about a reference that nothing satisfies. */
import type { MatchedBuild } from '../../match/provider.js';
import { addTo, compareText, memoize, unique } from '../../model/collections.js';
import { locationOf } from '../../model/finding.js';
import { isDynamic, type PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { libraryLabel, listOf } from '../../model/phrases.js';
import { bareNameOf } from '../../names/decoration.js';
import { indexBuild } from '../../symbols/build.js';
import { findCause, findOrigin } from '../../symbols/causes/index.js';
import { instrumentationFlagOf } from '../../symbols/causes/origin.js';
import type { WantedName } from '../../symbols/causes/wanted.js';
import { isOfInterpreter, pythonModuleOf } from '../../symbols/python-module.js';
import { indexSymbols } from '../../symbols/symbol-index.js';
import type { CheckContext } from '../check-context.js';
import type { Draft } from '../rule.js';

/** Whether this audits a plugin or program without headers, for the names that the loader will not find. */
export function isLoadAudit({ headers, build, dependencies }: MatchedBuild): boolean {
  return (
    headers.files.length === 0 && dependencies.areComplete && !dependencies.origin && build.libraries.every(isDynamic)
  );
}

const dependencyIndexOf = memoize(({ dependencies, build }: CheckContext) =>
  indexSymbols(indexBuild(dependencies.libraries(), build.target)),
);

export function causeOutside(wanted: WantedName, context: CheckContext): Cause | undefined {
  const laterCopy = context.dependencies.laterCopyWith?.(wanted.symbol!);
  return findCause({ ...wanted, laterCopy }, dependencyIndexOf(context)) ?? findOrigin(wanted, context.index);
}

/** Reserved names belong to the C implementation. Only one that was read can show that it lacks such a name. */
export function canJudgeReserved(wanted: WantedName, { library }: PlacedSymbol, context: CheckContext): boolean {
  const { dependencies, build, index } = context;
  if (!dependencies.areComplete || build.target.os !== 'linux' || build.target.abi !== 'gnu') return false;
  const isTelling = isLoadAudit(context) || (!library.isPlatformAssumed && findOrigin(wanted, index) !== undefined);
  return isTelling && dependencies.loadedAs?.('libc.so.6') !== undefined;
}

/** Unless an interpreter is among the dependencies, any is taken to have all of Python's names. */
export function isLeftToPython(name: string, { library }: PlacedSymbol, { dependencies }: CheckContext): boolean {
  return isOfInterpreter(name) && pythonModuleOf(library) !== undefined && !dependencies.providerOf('Py_Initialize');
}

/** One finding for each runtime that an instrumented build needs. It is a note while the dependencies may have that. */
export function* instrumentedBuilds({ build, dependencies }: CheckContext): Iterable<Draft> {
  const byFlag = new Map<string, PlacedSymbol[]>();
  for (const [symbol, users] of build.references) {
    const flag = instrumentationFlagOf(bareNameOf(symbol, build.target));
    if (!flag || dependencies.providerOf(symbol)) continue;
    for (const user of users.filter(needsRuntime)) addTo(byFlag, flag, user);
  }
  for (const [flag, users] of byFlag) {
    const symbols = unique(users.map(({ symbol }) => symbol.name)).sort(compareText);
    const names = symbols.map((symbol) => bareNameOf(symbol, build.target));
    const libraries = listOf(unique(users.map(({ library }) => libraryLabel(library))));
    yield {
      severity: dependencies.areComplete && dependencies.unread().length === 0 ? 'error' : 'note',
      name: names[0]!,
      symbol: symbols[0],
      message: `${libraries} was compiled with ${flag}, and only a program that is linked with that flag can use it`,
      details: [`It uses ${listOf(names)}.`],
      help: `Ship a build without ${flag}. To audit this one, add --dep=${flag}.`,
      locations: [locationOf(users[0]!)],
    };
  }
}

/** An object for Windows asks for the runtime by itself. */
function needsRuntime({ symbol, member }: PlacedSymbol): boolean {
  const asksForIt = member.defaultLibraries?.some((name) => /clang_rt|asan/i.test(name));
  return symbol.binding !== 'weak' && symbol.provider === undefined && !asksForIt;
}
