/** Answers, for one build, which dependency or system library defines a symbol. */
import { lazy, unique } from '../model/collections.js';
import type { Candidate, Dependencies } from '../model/dependencies.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library } from '../model/library.js';
import { libraryLabel } from '../model/phrases.js';
import type { Target } from '../model/target.js';
import { bareNameOf } from '../names/decoration.js';
import { bringsRuntimeOf } from '../symbols/causes/origin.js';
import { namesDefinedBy } from '../symbols/collisions/rivals.js';
import { DependencyLoader, type NamedDependencies } from './dependency-loader.js';
import { libraryOfReservedName, likelyLibrariesOf } from './likely-libraries.js';
import { mayBeInNewerSystem, systemLibraryOf } from './system-symbols.js';

export interface DependencyRequest extends NamedDependencies {
  target: Target;
  /** What else the libraries may be for, if `target` is a guess. */
  alternativeTargets: Target[];
  areComplete: boolean;
  origin?: string;
  /** Set if there are users in C++, whose driver adds its runtime. It says whether only they need a symbol. */
  isOnlyForCppUsers?: (symbol: string) => boolean;
}

/** What `c++` links without being told. */
const CPP_RUNTIME = ['stdc++', 'c++', 'm'];

/** Each guess reads a whole library, and serves only to word a finding. */
const MOST_GUESSES = 24;

export function dependenciesOf(
  files: FileSystem,
  libraries: readonly Library[],
  request: DependencyRequest,
): Dependencies {
  const { target, alternativeTargets } = request;
  const loader = new DependencyLoader(files, libraries, request);
  const loaded = lazy(() => loader.loadAll());
  const providers = lazy(() => providersAmong(loaded().libraries));
  const implied = request.isOnlyForCppUsers ? CPP_RUNTIME : [];
  const installedSystem = lazy(() =>
    providersAmong(unique([...loaded().systemNames, ...implied, 'c']).flatMap((name) => loader.tryNamed(name))),
  );
  const tableEntry = (symbol: string): ReturnType<typeof systemLibraryOf> =>
    systemLibraryOf(bareNameOf(symbol, target), target);

  const findLaterCopy = lazy(() => loader.laterCopyFinder());
  const guesses = new Map<string, Set<string>>();
  const guessHas = (name: string, symbol: string): boolean => {
    if (!guesses.has(name) && guesses.size < MOST_GUESSES)
      guesses.set(name, new Set(loader.tryNamed(name).flatMap((library) => [...namesDefinedBy(library)])));
    return guesses.get(name)?.has(symbol) ?? false;
  };

  return {
    areComplete: request.areComplete,
    origin: request.origin,
    libraries: () => loaded().libraries,
    unread: () => loaded().unread,
    systemLibraryOf: (symbol) => tableEntry(symbol)?.name,
    loadedAs: (soname) => loader.loadedAs(soname, loaded().libraries),
    laterCopyWith: (symbol) => findLaterCopy()(symbol),
    rivalSystemWith: (symbol) => alternativeTargets.find((each) => systemLibraryOf(bareNameOf(symbol, each), each)),
    providerOf(symbol) {
      if (bringsRuntimeOf(bareNameOf(symbol, target), request.flags)) return "the compiler's runtime";
      const system = tableEntry(symbol);
      if (system && (system.isImplicit || loaded().systemNames.has(system.name))) return `lib${system.name}`;
      if (system && implied.includes(system.name) && request.isOnlyForCppUsers!(symbol)) return `lib${system.name}`;
      const mayBeInstalled = !system && (request.areComplete || mayBeInNewerSystem(symbol));
      return providers().get(symbol) ?? (mayBeInstalled ? installedSystem().get(symbol) : undefined);
    },
    isIndirect: (provider) => loaded().indirect.has(provider),
    // dlsym searches a library's dependencies, and GetProcAddress does not.
    isLoadedAlong: (symbol) =>
      target.format !== 'coff' && (loaded().systemNames.has(tableEntry(symbol)?.name ?? '') || providers().has(symbol)),
    candidateFor(symbol, sourceName): Candidate | undefined {
      const system = tableEntry(symbol);
      const name =
        system?.name ??
        libraryOfReservedName(sourceName) ??
        likelyLibrariesOf(sourceName).find((each) => guessHas(each, symbol));
      return name === undefined
        ? undefined
        : { flag: target.abi === 'msvc' ? `${name}.lib` : `-l${name}`, isSystem: system !== undefined };
    },
  };
}

function providersAmong(libraries: readonly Library[]): Map<string, string> {
  const providers = new Map<string, string>();
  for (const library of [...libraries].reverse()) {
    const label = libraryLabel(library);
    for (const name of namesDefinedBy(library)) providers.set(name, label);
  }
  return providers;
}
