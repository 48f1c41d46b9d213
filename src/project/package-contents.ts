/** A .pc file does not say which libraries and headers are the package's own, so names and folders must tell. */
import { basename, dirname, join } from 'node:path';
import { unique } from '../model/collections.js';
import type { FileSystem } from '../model/file-system.js';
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

export interface PackageHeaders {
  paths: string[];
  /** Other packages may have put headers there too, as hogweed does in nettle's folder. */
  mayBeShared: boolean;
}

export function ownHeadersOf(files: FileSystem, pkg: Package, binaries: readonly string[]): PackageHeaders {
  const foldersAmong = (paths: string[]): string[] => paths.filter((path) => files.kindOf(path) === 'folder');
  const { includeDirs, systemIncludeDirs } = readCompilerFlags(files, pkg.ownCflags, 'gnu', '.');
  const listed = foldersAmong([...includeDirs, ...systemIncludeDirs]);
  const neighbours = neighboursOf(files, binaries);
  if (neighbours.length === 0 && listed.length > 0) return { paths: listed, mayBeShared: false };

  const hasStrangers = neighbours.some((name) => !pkg.staticLibs.includes(`-l${name}`));
  const specific = listed.filter((folder) => !GENERAL_INCLUDE_FOLDER.test(folder));
  const general = foldersAmong(unique([...listed, pkg.includeDir ?? []].flat())).filter(
    (each) => !specific.includes(each),
  );
  const names = new Set([pkg.name, ...binaries.map((path) => libraryNameOf(path) ?? '')].map(plainName));
  const namesakes = general.flatMap((folder) => namesakesIn(files, folder, names));
  // Cflags may name a dependency's folder, where the package's own lies in the general one.
  const isOfDependency =
    namesakes.length > 0 &&
    !specific.some((folder) => folder.split(/[/\\]/).some((part) => names.has(plainName(part))));
  if (specific.length > 0 && !isOfDependency) return { paths: specific, mayBeShared: hasStrangers };
  if (namesakes.length > 0 || hasStrangers) return { paths: namesakes, mayBeShared: hasStrangers };
  return { paths: listed, mayBeShared: true };
}

/** Folders named like the package, each with its umbrella header if it has one. */
function namesakesIn(files: FileSystem, parent: string, names: ReadonlySet<string>): string[] {
  return files
    .list(parent)
    .flatMap((name) => (names.has(plainName(name)) ? join(parent, name) : []))
    .filter((folder) => files.kindOf(folder) === 'folder')
    .flatMap((folder) => (files.kindOf(`${folder}.h`) === 'file' ? [`${folder}.h`, folder] : folder));
}

/** The other libraries beside these. A staging folder that only this package was installed into has none. */
function neighboursOf(files: FileSystem, binaries: readonly string[]): string[] {
  const own = new Set(binaries.map(libraryNameOf));
  return unique(binaries.map(dirname))
    .flatMap((folder) => files.list(folder).flatMap((name) => libraryNameOf(name) ?? []))
    .filter((name) => !own.has(name));
}

/** libxml-2.0 and xml2 both give `xml`. */
function plainName(name: string): string {
  return basename(name, '.pc')
    .toLowerCase()
    .replace(/^lib(?=.)|(?<=.)[-_.\d]+$/g, '');
}
