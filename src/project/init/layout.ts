/** A look through a project's folder for what `init` needs. Paths have `/` and start at the project. */
import { posix } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { withCommas } from '../../model/phrases.js';

const MAX_PROJECT_FILES = 200_000;

export interface Layout {
  /** Outside any build folder but the chosen one. */
  paths: string[];
  /** The folder that a build system was set up in, which is `.` for a build in the source tree. */
  buildFolder?: string;
}

const BUILD_MARKS = ['CMakeCache.txt', 'meson-info', 'config.status'];
const TOOL_FOLDER =
  /^(\.(?!libs$).*|node_modules|CMakeFiles|_deps|meson-(private|info|logs)|autom4te\.cache|.*\.(p|dir|dSYM))$/;
const NOT_THE_LIBRARY =
  /^(tests?|testing|testsuite|examples?|samples?|demos?|docs?|bench(marks?)?|fuzz(ing|ers?)?|subprojects|third[-_]?party|3rd[-_]?party|vendor|extern(al)?s?|deps|contrib)$/i;

export function readLayout(files: FileSystem): Layout {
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
  visit('.');

  const buildFolder = buildFolders.includes('build') ? 'build' : buildFolders[0];
  const others = buildFolders.filter((folder) => folder !== buildFolder && folder !== '.');
  return { buildFolder, paths: paths.filter((path) => !others.some((folder) => isUnder(folder, path))) };
}

export function isUnder(folder: string, path: string): boolean {
  return path.startsWith(`${folder}/`);
}
