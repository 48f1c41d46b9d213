/** An XCFramework has a folder for each platform's build, with a framework in it, or a library and its Headers. */
import { join } from 'node:path';
import { isFramework } from '../../binaries/identify.js';
import { isHeaderPath } from '../../headers/discover/header-paths.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { libraryNameOf } from '../../model/library-name.js';
import type { Library } from '../../model/library.js';

/** The path up to and including a build's folder, and that folder's name, such as `ios-arm64_x86_64-simulator`. */
const BUILD_FOLDER = /^.*\.xcframework[\\/]+([^\\/]+)/;

/** The libraries, frameworks and header folders of an XCFramework, of one of its builds, or of a folder of XCFrameworks. */
export function withXcframeworksOpened(files: FileSystem, path: string): string[] {
  if (files.kindOf(path) !== 'folder') return [path];
  const isBuild = BUILD_FOLDER.exec(path)?.[0] === path.replace(/[\\/]+$/, '');
  const builds = isBuild ? [path] : xcframeworksAt(files, path).flatMap((each) => foldersIn(files, each));
  if (builds.length === 0 && !isXcframework(path)) return [path];
  const parts = builds.flatMap((build) => partsOfBuild(files, build));
  if (parts.length === 0) throw new InputError(`${path}: holds no build of a library or a framework`);
  return parts;
}

function isXcframework(folder: string): boolean {
  return /\.xcframework[\\/]*$/.test(folder);
}

/** A folder that has other folders too may be a source tree, and is searched as any other is. */
function xcframeworksAt(files: FileSystem, folder: string): string[] {
  if (isXcframework(folder)) return [folder];
  if (!files.list(folder).some(isXcframework)) return [];
  const inside = foldersIn(files, folder);
  return inside.every(isXcframework) && !entriesOf(files, folder).some(isHeaderPath) ? inside : [];
}

function foldersIn(files: FileSystem, folder: string): string[] {
  return entriesOf(files, folder).filter((path) => files.kindOf(path) === 'folder');
}

/** Its dSYMs and Swift modules are of no use to an audit. */
function partsOfBuild(files: FileSystem, folder: string): string[] {
  return entriesOf(files, folder).filter(
    (path) => isFramework(path) || /[\\/]Headers$/.test(path) || libraryNameOf(path) !== undefined,
  );
}

function entriesOf(files: FileSystem, folder: string): string[] {
  return files.list(folder).flatMap((name) => (name.startsWith('.') ? [] : join(folder, name)));
}

/** Leaves out the headers that came with another build of an XCFramework that these libraries are from. */
export function headersOfBuild(headers: readonly string[], libraries: readonly Pick<Library, 'path'>[]): string[] {
  const folderOf = (path: string): string | undefined => BUILD_FOLDER.exec(join(path))?.[0];
  const own = new Set(libraries.flatMap(({ path }) => folderOf(path) ?? []));
  return headers.filter((path) => own.size === 0 || folderOf(path) === undefined || own.has(folderOf(path)!));
}

export function buildNameOf(path: string): string | undefined {
  return BUILD_FOLDER.exec(path)?.[1];
}

/** The same for a file's copies in all the builds. */
export function withoutBuildFolder(path: string): string {
  return path.replace(/(?<=\.xcframework)[\\/]+[^\\/]+(?:[\\/][^\\/]+\.framework)?/, '');
}
