import { dirname, join, relative } from 'node:path';
import { withSlashes } from '../../../io/paths.js';
import type { FileSystem } from '../../../model/file-system.js';
import type { CompileCommand } from '../../compile-commands.js';

/** What a build system worked out when it was configured. Paths have `/` and start at the working folder. */
export interface BuildRecord {
  /** Where the files that it installs are, or will be. Documentation and the files of tests and vendored projects are not listed. */
  installed: string[];
  commands: CompileCommand[];
  /** The macros that the installed CMake package gives the users of a library, if there is one for it. */
  exportedMacros?(library: string): string[] | undefined;
}

/** Headers that are installed here belong to examples. */
export const DATA_DESTINATION = /(^|\/)share\/(?!.*\binclude\b)/;

/** Turns a path as the build wrote it into one from the working folder. */
export type Locator = (written: string) => string;

/** Builds write absolute paths. Those of a tree that was moved or copied must not lead back to the old one. */
export function locatorFor(files: FileSystem, folder: string, written: { build: string; source: string }): Locator {
  const exists = (path: string): boolean => files.kindOf(path) === 'folder';
  const isInPlace = exists(written.build) && files.realPath(written.build) === files.realPath(folder);
  const source = relative(
    files.realPath('.'),
    isInPlace && exists(written.source)
      ? files.realPath(written.source)
      : join(files.realPath(folder), relative(written.build, written.source)),
  );
  // The build files may lie in a folder of the project, and name files above it.
  const isInProject = withSlashes(join(written.build)).endsWith(`/${folder}`);
  const project = isInProject ? join(written.build, relative(folder, '.')) : files.realPath('.');
  const roots = new Map([
    [withSlashes(project), '.'],
    [withSlashes(join(written.source)), source],
    [withSlashes(join(written.build)), folder],
  ]);
  return (given) => {
    const path = withSlashes(join(given));
    for (let root = path; root !== dirname(root); root = dirname(root))
      if (roots.has(root)) return withSlashes(join(roots.get(root)!, relative(root, path)));
    return path;
  };
}
