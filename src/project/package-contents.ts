/** A .pc file does not say which libraries and headers are the package's own, so names and folders must tell. */
import { basename, dirname, join } from 'node:path';
import { unique } from '../model/collections.js';
import type { FileSystem } from '../model/file-system.js';
import { readCompilerFlags } from './compiler-flags.js';
import { libraryNameOf } from './library-names.js';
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

/** Folders that hold no other package's headers, each with its umbrella header if it has one. */
export function ownHeadersOf(files: FileSystem, pkg: Package, binaries: readonly string[]): string[] {
  const { includeDirs, systemIncludeDirs } = readCompilerFlags(files, pkg.ownCflags, 'gnu', '.');
  const listed = [...includeDirs, ...systemIncludeDirs].filter((folder) => files.kindOf(folder) === 'folder');
  const own = hasPrefixToItself(files, binaries)
    ? listed
    : listed.filter((folder) => !GENERAL_INCLUDE_FOLDER.test(folder));
  if (own.length > 0) return own;

  const names = new Set([pkg.name, ...binaries.map((path) => libraryNameOf(path) ?? '')].map(plainName));
  const general = unique([...listed, pkg.includeDir ?? []].flat()).filter(
    (folder) => files.kindOf(folder) === 'folder',
  );
  return general.flatMap((parent) => {
    const folders = files
      .list(parent)
      .filter((name) => names.has(plainName(name)))
      .map((name) => join(parent, name));
    return folders
      .filter((folder) => files.kindOf(folder) === 'folder')
      .flatMap((folder) => (files.kindOf(`${folder}.h`) === 'file' ? [`${folder}.h`, folder] : folder));
  });
}

/** As in a staging folder that only this package was installed into. */
function hasPrefixToItself(files: FileSystem, binaries: readonly string[]): boolean {
  const own = new Set(binaries.map(libraryNameOf));
  return unique(binaries.map(dirname)).every((folder) =>
    files
      .list(folder)
      .map(libraryNameOf)
      .every((name) => name === undefined || own.has(name)),
  );
}

/** libxml-2.0 and xml2 both give `xml`. */
function plainName(name: string): string {
  return basename(name, '.pc')
    .toLowerCase()
    .replace(/^lib(?=.)|(?<=.)[-_.\d]+$/g, '');
}
