/** A look through a project's folder for what `init` needs. Paths have `/` and start at the project. */
import { posix } from 'node:path';
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { libraryNameOf } from '../../model/library-name.js';
import { withCommas } from '../../model/phrases.js';
import { C_FAMILY_SOURCE } from '../compile-commands.js';

const MAX_PROJECT_FILES = 200_000;

export interface ProjectTree {
  /** Outside any build folder but the chosen one, and without staged copies. */
  paths: string[];
  /** The folder that a build system was set up in, which is `.` for a build in the source tree. */
  buildFolder?: string;
}

const BUILD_MARKS = ['CMakeCache.txt', 'meson-info', 'config.status'];
const TOOL_FOLDER =
  /^(\.(?!libs$).*|node_modules|CMakeFiles|meson-(private|info|logs)|autom4te\.cache|.*\.(p|dir|dSYM))$/;
const NOT_THE_LIBRARY =
  /^((unit_?)?tests?|testing|testsuite|g(oogle)?(test|mock)|examples?|samples?|demos?|docs?|bench(marks?)?|fuzz(ing|ers?)?|subprojects|third[-_]?party|3rd[-_]?party|vendor|extern(al)?s?|_?deps|contrib)$/i;

/** `givenBuild` may lie anywhere. */
export function readProjectTree(files: FileSystem, givenBuild?: string): ProjectTree {
  const { paths, buildFolders } = walk(files, givenBuild === undefined ? ['.'] : [givenBuild, '.']);
  const buildFolder = givenBuild ?? (buildFolders.includes('build') ? 'build' : buildFolders[0]);
  const others = buildFolders.filter(
    (folder) => folder !== buildFolder && folder !== '.' && !isUnder(folder, buildFolder!),
  );
  const kept = paths.filter((path) => !others.some((folder) => isUnder(folder, path)));
  return { buildFolder, paths: withoutStagedCopies(kept) };
}

/** The files under folders, except those of tools, tests, examples and vendored code. */
export function productFilesUnder(files: FileSystem, folders: readonly string[]): string[] {
  return walk(files, folders).paths;
}

function walk(files: FileSystem, roots: readonly string[]): { paths: string[]; buildFolders: string[] } {
  const paths: string[] = [];
  const buildFolders: string[] = [];
  const visited = new Set<string>();
  const visit = (folder: string): void => {
    if (visited.size === visited.add(files.realPath(folder)).size) return;
    const names = files.list(folder);
    if (BUILD_MARKS.some((mark) => names.includes(mark))) buildFolders.push(folder);
    for (const name of names) {
      const path = posix.join(folder, name);
      const kind = files.kindOf(path);
      if (kind === 'folder' && !TOOL_FOLDER.test(name) && !NOT_THE_LIBRARY.test(name)) visit(path);
      else if (kind === 'file' && paths.push(path) > MAX_PROJECT_FILES)
        throw new InputError(
          `this folder holds more than the limit of ${withCommas(MAX_PROJECT_FILES)} files; name the inputs`,
        );
    }
  };
  roots.forEach(visit);
  return { paths, buildFolders };
}

/** An install into the tree leaves a prefix with `include` and `lib` and no sources, whose files also exist elsewhere. */
function withoutStagedCopies(paths: string[]): string[] {
  const libraries = paths.filter((path) => libraryNameOf(path) !== undefined);
  const prefixes = unique(libraries.flatMap((path) => /^(.+)\/lib\d*\//.exec(path)?.[1] ?? [])).filter(
    (prefix) =>
      paths.some((path) => isUnder(`${prefix}/include`, path)) &&
      !paths.some((path) => isUnder(prefix, path) && C_FAMILY_SOURCE.test(path)),
  );
  const isStaged = (path: string): boolean => prefixes.some((prefix) => isUnder(prefix, path));
  const nameOf = (path: string): string => libraryNameOf(path) ?? posix.basename(path);
  const originals = new Set(paths.filter((path) => !isStaged(path)).map(nameOf));
  return paths.filter((path) => !isStaged(path) || !originals.has(nameOf(path)));
}

/** Whether a path within the project leads through a folder of tests, examples or vendored code. */
export function isOutsideProduct(path: string): boolean {
  const folders = path.split('/').slice(0, -1);
  return folders.some((name) => NOT_THE_LIBRARY.test(name));
}

export function isUnder(folder: string, path: string): boolean {
  return path.startsWith(`${folder}/`);
}
