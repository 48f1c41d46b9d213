/** A .pc file does not say which libraries are the package's own, nor which of the headers in its folders. */
import { basename, dirname, join } from 'node:path';
import { unique } from '../model/collections.js';
import type { FileSystem } from '../model/file-system.js';
import type { HeaderSearchPlace } from '../model/header-scope.js';
import { libraryNameOf } from '../model/library-name.js';
import { readCompilerFlags } from './compiler-flags.js';
import type { Package } from './pkg-config.js';

const SYSTEM_LIBRARIES = /^(c|m|dl|rt|pthread|util|resolv|atomic|gcc(_s)?|stdc\+\+|c\+\+|ws2_32|kernel32|user32)$/;
/** `include`, or the folder for one architecture in it. */
const GENERAL_INCLUDE_FOLDER = /(^|[/\\])include([/\\]\w+-\w+-\w+)?[/\\]?$/;

/** The `-l` words or paths in Libs that are named like the package, or else the first. */
export function ownLibrariesOf({ name, ownLibs }: Package): string[] {
  const nameIn = (word: string): string | undefined =>
    /^-l[^:]/.test(word)
      ? word.slice(2)
      : /^(-l:|[^-])/.test(word)
        ? libraryNameOf(word.replace(/^-l:/, ''))
        : undefined;
  const words = ownLibs.filter((word) => !SYSTEM_LIBRARIES.test(nameIn(word) ?? 'c'));
  const alike = words.filter((word) => plainName(nameIn(word)!).startsWith(plainName(name)));
  return alike.length > 0 ? alike : words.slice(0, 1);
}

/** Where a package's headers may be. */
export interface HeaderPlaces {
  /** The folders that its own Cflags name, and the files and folders that are named like it. */
  likely: string[];
  /** The include folders that it may share with any package. */
  general: string[];
  /** The folders that the packages which it requires name. Sister packages often install into one folder. */
  inherited: string[];
  /** What it and its libraries are called, in lower case and without versions. */
  names: string[];
}

export interface PackagePlaces extends HeaderPlaces {
  /** The include folders that it names. */
  listed: string[];
  /** Absent if nothing else is installed in its prefix. */
  company?: HeaderSearchPlace;
}

export function packagePlacesOf(
  files: FileSystem,
  packages: readonly Package[],
  binaries: readonly string[],
): PackagePlaces {
  const existing = (paths: string[]): string[] =>
    unique(paths.map((path) => join(path, '.'))).filter((path) => files.kindOf(path) === 'folder');
  const foldersIn = (flags: string[]): string[] => {
    const { includeDirs, systemIncludeDirs } = readCompilerFlags(files, flags, 'gnu', '.');
    return [...includeDirs, ...systemIncludeDirs];
  };
  const listed = existing(packages.flatMap(({ ownCflags }) => foldersIn(ownCflags)));
  const isSpecific = (folder: string): boolean =>
    !GENERAL_INCLUDE_FOLDER.test(folder) && !listed.some((other) => dirname(other) === folder);
  const specific = listed.filter(isSpecific);
  const general = existing([
    ...listed,
    ...packages.flatMap(({ includeDir = [] }) => includeDir),
    ...binaries.flatMap(includeFoldersBeside),
  ]).filter((folder) => !specific.includes(folder));
  const inherited = existing(packages.flatMap(({ cflags }) => foldersIn(cflags))).filter(
    (folder) => !GENERAL_INCLUDE_FOLDER.test(folder) && !listed.includes(folder),
  );

  const names = unique(
    [...packages.map(({ name }) => name), ...binaries.map((path) => libraryNameOf(path) ?? '')].map(plainName),
  );
  const namesakes = general.flatMap((folder) =>
    files
      .list(folder)
      .flatMap((name) => (names.includes(plainName(name.replace(/\.h(h|pp)?$/, ''))) ? join(folder, name) : [])),
  );
  const neighbours = neighboursOf(files, binaries);
  const isDependency = (name: string): boolean => packages.some(({ staticLibs }) => staticLibs.includes(`-l${name}`));
  const company = neighbours.every(isDependency) ? 'among-dependencies' : 'among-other-packages';
  return {
    listed,
    general,
    inherited,
    names,
    likely: unique([...specific, ...namesakes]),
    company: neighbours.length > 0 ? company : undefined,
  };
}

/** pkg-config leaves out the folders that compilers search anyway: /usr/include, and its part for one architecture. */
function includeFoldersBeside(binary: string): string[] {
  const [, prefix, architecture = ''] =
    /^(.*)[/\\]lib(?:32|64)?(?:[/\\](\w+-\w+-\w+))?(?:[/\\]|$)/.exec(dirname(binary)) ?? [];
  return prefix === undefined
    ? []
    : [join(prefix || '/usr', 'include'), join(prefix || '/usr', 'include', architecture)];
}

/** The other libraries beside these. A staging folder that only this package was installed into has none. */
function neighboursOf(files: FileSystem, binaries: readonly string[]): string[] {
  const own = new Set(binaries.map(libraryNameOf));
  return unique(binaries.map(dirname))
    .flatMap((folder) => files.list(folder).flatMap((name) => libraryNameOf(name) ?? []))
    .filter((name) => !own.has(name));
}

/** libxml-2.0 and xml2 both give `xml`. The digits of a name as short as x264 are no version. */
function plainName(name: string): string {
  return basename(name, '.pc')
    .toLowerCase()
    .replace(/^lib(?=.)|(?<=.)[-_.][-_.\d]*$|(?<=[a-z+]{3})[-_.\d]+$/g, '');
}
