/** Finds the twins and neighbours of a build's libraries. */
import { dirname, join } from 'node:path';
import { findLibrary } from '../binaries/find-library.js';
import { lazy, unique } from '../model/collections.js';
import { unlessRefused } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import { libraryNameOf } from '../model/library-name.js';
import { isDynamic, type Library } from '../model/library.js';
import { fileNameOf } from '../model/phrases.js';
import type { Relatives, Variant } from '../model/relatives.js';
import { hasSameArchAndFormat } from '../model/target.js';
import { namesDefinedBy } from '../symbols/collisions/rivals.js';
import { DependencyLoader } from './dependency-loader.js';

/** Each is read whole, only to word a finding. */
const MOST_NEIGHBOURS = 12;
const LEAST_LETTERS_IN_COMMON = 3;

/** `builds` are all that the user named, with this one among them. */
export function relativesOf(files: FileSystem, build: Library[], builds: readonly Library[][]): Relatives {
  const loaderFor = (libraries: Library[]): DependencyLoader =>
    new DependencyLoader(files, libraries, { flags: [], prefersStatic: false });
  /** What `-lname` finds in the folder of a library, if that is another file. */
  const beside = (library: Library, name: string | undefined, staticOnly = false): Library[] => {
    const path = name && findLibrary(files, name, [dirname(library.path)], library.target, { staticOnly });
    return path && path !== join(library.path) ? loaderFor([library]).tryNamed(`:${fileNameOf(path)}`) : [];
  };

  const named = lazy(() => namedVariantsOf(build, builds));
  /** The variant of the other kind, static or shared, of each library that the user named none of. */
  const twinsBeside = (libraries: Library[]): Variant[] =>
    libraries.flatMap((library) => {
      if (named().some(({ replaces }) => replaces.includes(library))) return [];
      const found = beside(library, libraryNameOf(library.path), isDynamic(library));
      const twins = found.filter((twin) => isDynamic(twin) !== isDynamic(library));
      return twins.length > 0 ? { libraries: twins, replaces: [library] } : [];
    });

  const neighbours = lazy(() => neighbourNamesOf(files, build).map(({ name, of }) => lazy(() => beside(of, name))));
  return {
    variants: lazy(() => [...named(), ...twinsBeside(build.filter(isDynamic))]),
    twinDependencies: lazy(() => {
      const variants = [...named(), ...twinsBeside(build.filter(({ kind }) => kind === 'archive'))];
      const twins = variants.flatMap(({ libraries }) => libraries.filter(isDynamic));
      if (twins.length === 0) return undefined;
      const { libraries, unread } = loaderFor(twins).loadAll();
      return { defining: (symbol) => definerAmong(libraries, symbol), unread: unread.map(({ name }) => name) };
    }),
    neighbourDefining(symbol) {
      for (const libraries of neighbours()) {
        const definer = definerAmong(libraries(), symbol);
        if (definer) return definer;
      }
      return undefined;
    },
  };
}

function definerAmong(libraries: readonly Library[], symbol: string): Library | undefined {
  return libraries.find((library) => namesDefinedBy(library).has(symbol));
}

function namedVariantsOf(build: Library[], builds: readonly Library[][]): Variant[] {
  return builds
    .filter(([first]) => hasSameArchAndFormat(first!.target, build[0]!.target))
    .map((other) => ({
      libraries: other.filter((library) => !build.includes(library)),
      replaces: build.filter((library) => !other.includes(library)),
    }))
    .filter(({ libraries }) => libraries.length > 0)
    .sort((a, b) => a.replaces.length - b.replaces.length);
}

/** The other `-l` names in the build's folders, the most alike first. In a crowded folder, only those that are alike. */
function neighbourNamesOf(files: FileSystem, build: Library[]): { name: string; of: Library }[] {
  const own = unique(build.flatMap(({ path }) => libraryNameOf(path) ?? []));
  const byFolder = new Map(build.map((library) => [dirname(library.path), library]));
  const candidates = [...byFolder].flatMap(([folder, of]) =>
    libraryNamesIn(files, folder)
      .filter((name) => !own.includes(name))
      .map((name) => ({ name, of, likeness: own.reduce((most, each) => Math.max(most, likenessOf(name, each)), 0) })),
  );
  const isCrowded = candidates.length > MOST_NEIGHBOURS;
  return candidates
    .filter(({ likeness }) => !isCrowded || likeness >= LEAST_LETTERS_IN_COMMON)
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, MOST_NEIGHBOURS);
}

/** Neighbours only improve advice, so a folder that cannot be listed is taken as empty. */
function libraryNamesIn(files: FileSystem, folder: string): string[] {
  return unique(unlessRefused(() => files.list(folder))?.flatMap((file) => libraryNameOf(file) ?? []) ?? []);
}

/** How many letters two names start with alike. To start with all of a short name is enough. */
function likenessOf(name: string, own: string): number {
  let length = 0;
  while (length < own.length && name[length] === own[length]) length++;
  return length === own.length ? Math.max(length, LEAST_LETTERS_IN_COMMON) : length;
}
