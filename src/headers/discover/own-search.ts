// Infers the library's own include folders, so that users need no -I for them.
import { basename, dirname, join, resolve } from 'node:path';
import { pathBelow, withSlashes } from '../../io/paths.js';
import { unique } from '../../model/collections.js';
import type { OwnHeaders } from './own-headers.js';

const INCLUDE_FOLDER = /^(include|inc|Headers)$/;
const MOST_ANCESTORS = 3;

/** Guesses where the library means an include to be found. */
export class OwnSearch {
  /** Folders above the named ones, each with what a name must start with to be sought there. */
  private readonly ancestors: { path: string; prefix: string }[];

  constructor(private readonly headers: OwnHeaders) {
    this.ancestors = headers.folders.flatMap(ancestorsOf);
  }

  /** The library's files that a name plainly means, the nearest to the including file first. */
  likelyPaths(name: string, from: string): string[] {
    const inFramework = name.replace(/^([^/]+)\//, '$1.framework/Headers/');
    const paths = this.nearestFirst(name, from).filter((path) => endsWith(path, name) || endsWith(path, inFramework));
    if (name.includes('/')) return paths;
    return paths.filter((path) => {
      const folder = dirname(path);
      const isNamed = this.headers.folders.some((named) => resolve(named) === resolve(folder));
      return isNamed || INCLUDE_FOLDER.test(basename(folder)) || pathBelow(folder, from) !== undefined;
    });
  }

  /** Where a neighbour of the named headers would be. */
  neighbourPaths(name: string): string[] {
    const above = this.ancestors.filter(({ prefix }) => name.startsWith(prefix)).map(({ path }) => path);
    return unique([...this.headers.folders, ...above]).map((folder) => join(folder, name));
  }

  /**
   * For a name found nowhere else: a file in some other folder of the library, or one that is
   * included by the folder that it will be installed in, as `<k/open.h>` for `src/open.h`.
   */
  lastResortPaths(name: string, from: string): string[] {
    const paths = this.nearestFirst(name, from);
    if (!name.includes('/')) return [...paths];
    const installed = name.slice(name.indexOf('/') + 1);
    return paths.filter((path) => {
      const isInstalledLayout = INCLUDE_FOLDER.test(basename(resolve(path.slice(0, -installed.length), '..')));
      return endsWith(path, name) || (endsWith(path, installed) && !isInstalledLayout);
    });
  }

  private nearestFirst(name: string, from: string): readonly string[] {
    const paths = this.headers.pathsNamed(basename(name));
    return paths.length < 2 ? paths : [...paths].sort((a, b) => sharedLength(b, from) - sharedLength(a, from));
  }
}

function ancestorsOf(folder: string): { path: string; prefix: string }[] {
  const ancestors = [];
  let path = folder;
  while (ancestors.length < MOST_ANCESTORS && !INCLUDE_FOLDER.test(basename(resolve(path)))) {
    const child = basename(resolve(path));
    path = join(path, '..');
    ancestors.push({ path, prefix: INCLUDE_FOLDER.test(basename(resolve(path))) ? '' : `${child}/` });
  }
  return ancestors;
}

function endsWith(path: string, name: string): boolean {
  return withSlashes(path).endsWith(`/${name}`) || withSlashes(resolve(path)).endsWith(`/${name}`);
}

/** The length of the folders that two paths start with. */
function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return withSlashes(a).lastIndexOf('/', length - 1);
}
