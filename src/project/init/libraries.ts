/** Which of a project's libraries its users link. */
import { posix } from 'node:path';
import { groupBy, unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import { libraryNameOf, parseLibraryFileName } from '../../model/library-name.js';
import type { BuildFacts, BuildSystem } from './build-files.js';
import { isUnder, type ProjectTree } from './project-tree.js';
import type { BuildRecord } from './records/record.js';

/** As after `-l`, also for libtool's libk.la, which stands for both the static and the shared library. */
export function linkNameOf(path: string): string | undefined {
  return libraryNameOf(path.replace(/\.la$/, '.a'));
}

/** The same for the static and the shared build of one library, as libk_static.a and libk.so are. */
export function productNameOf(path: string): string | undefined {
  return linkNameOf(path)?.replace(/[-_]?(static|shared)$/, '');
}

/** Those that the build installs, whether or not it has written them yet. */
export function installedLibraries(files: FileSystem, { installed }: BuildRecord): string[] {
  return oneOfEach(
    files,
    installed.filter((path) => linkNameOf(path) !== undefined),
  );
}

/** For a build that does not list what it installs. */
export function librariesFound(
  files: FileSystem,
  { paths, buildFolder = '.' }: ProjectTree,
  facts: BuildFacts | undefined,
  isText: (path: string) => boolean,
): string[] {
  const all = paths.filter((path) => libraryNameOf(path) !== undefined && !isText(path));
  const inBuildFolder = all.filter((path) => isUnder(buildFolder, path));
  const candidates = inBuildFolder.length > 0 ? inBuildFolder : all;
  const names = new Set(preferInstalled(unique(candidates.map((path) => libraryNameOf(path)!)), facts));
  return oneOfEach(
    files,
    candidates.filter((path) => names.has(libraryNameOf(path)!)),
  );
}

/** Of each library, one file for each way to link it: libk.so rather than libk.so.1, or than libk1.so if they are one. */
function oneOfEach(files: FileSystem, paths: readonly string[]): string[] {
  const shortestBy = (among: readonly string[], keyOf: (path: string) => string): string[] =>
    [...groupBy(among, keyOf).values()].map((copies) =>
      copies.reduce((best, path) => (path.length < best.length ? path : best)),
    );
  const byName = shortestBy(paths, (path) => `${linkNameOf(path)} ${parseLibraryFileName(path)?.extension}`);
  return shortestBy(byName, (path) => (files.kindOf(path) === 'file' ? files.realPath(path) : path));
}

/** Libraries that are not installed are helpers that no user links. */
export function preferInstalled(names: string[], facts: BuildFacts | undefined): string[] {
  const words = new Set([...(facts?.installed ?? [])].map((word) => linkNameOf(word) ?? word));
  const installed = names.filter((name) => words.has(name));
  return installed.length > 0 ? installed : names;
}

/** One glob for all, since the build files may name libraries that are made only on other platforms. */
export function librariesToCome(names: readonly string[], buildFolder: string, system: BuildSystem): string[] {
  const name = names.length > 1 ? `{${names.join(',')}}` : (names[0] ?? '*');
  const file = process.platform === 'win32' ? `{lib,}${name}.{a,lib}` : `lib${name}.{a,so,dylib}`;
  return [posix.join(buildFolder, '**', system === 'Autotools' ? '{.libs,.}' : '', file)];
}
