import { isAbsolute, join, parse, posix, relative, resolve } from 'node:path';
import type Picomatch from 'picomatch';
import { unique } from '../model/collections.js';
import type { FileSystem } from '../model/file-system.js';
import { requireDependency } from './package-files.js';
import { withSlashes } from './paths.js';

/** Most runs use no glob, so it is loaded on demand. */
function picomatch(globs: string | string[], options: Picomatch.PicomatchOptions): (path: string) => boolean {
  return requireDependency<typeof Picomatch>('picomatch')(globs, options);
}

/** The files and folders that match, in sorted order. `**` enters no hidden folder and follows no link. */
export function expandGlob(files: FileSystem, glob: string): string[] {
  const { root } = parse(glob);
  const segments = glob.slice(root.length).split(process.platform === 'win32' ? /[/\\]/ : '/');
  // A folder stands for all that is in it.
  if (segments.at(-1) === '**') segments.pop();
  let paths = [root || '.'];
  for (const segment of segments) {
    const folders = paths.filter((path) => files.kindOf(path) === 'folder');
    paths = unique(folders.flatMap((folder) => matchesIn(files, folder, segment)));
  }
  return paths;
}

function matchesIn(files: FileSystem, folder: string, segment: string): string[] {
  if (segment === '**') return foldersFrom(files, folder);
  if (files.kindOf(join(folder, segment)) !== 'absent') return [join(folder, segment)];
  const matches = picomatch(segment, { noextglob: true, nonegate: true });
  return files
    .list(folder)
    .flatMap((name) => (matches(name) ? join(folder, name) : []))
    .filter((path) => files.kindOf(path) !== 'absent');
}

function foldersFrom(files: FileSystem, folder: string): string[] {
  const realFolder = files.realPath(folder);
  const children = files.list(folder).filter((name) => {
    const path = join(folder, name);
    return !name.startsWith('.') && files.kindOf(path) === 'folder' && files.realPath(path) === join(realFolder, name);
  });
  return [folder, ...children.flatMap((name) => foldersFrom(files, join(folder, name)))];
}

/** A glob for headers, written in `folder`, that means the same in the working folder. */
export function anchorGlob(folder: string, glob: string): string {
  const way = asLiteral(relative('.', folder));
  return way === '' || isAbsolute(glob) ? glob : posix.join(way, atAnyDepth(glob));
}

/**
 * Whether a file, or a folder that it is in, matches a glob written in `folder`. A glob may match any run of a path's
 * parts, so `internal`, `*_p.h` and `k/detail/*.h` all work at any depth.
 */
export function pathMatcher(folder: string, globs: readonly string[] = []): (path: string) => boolean {
  const given = globs.filter(Boolean).map((glob) => atAnyDepth(withSlashes(glob)));
  if (given.length === 0) return () => false;
  const matcher = (patterns: string[]): ((path: string) => boolean) =>
    picomatch(
      patterns.flatMap((glob) => [glob, `${glob}/**`]),
      { dot: true },
    );
  const base = withSlashes(resolve(folder));
  const anchored = given.filter((glob) => !glob.startsWith('**/'));
  const matchesWhole = matcher(anchored.map((glob) => (isAbsolute(glob) ? glob : posix.join(asLiteral(base), glob))));
  const matchesPart = matcher(given.filter((glob) => glob.startsWith('**/')));
  return (path) => {
    const whole = withSlashes(resolve(path));
    // For a path inside the folder, the names of the folders above it must not match.
    return matchesWhole(whole) || matchesPart(whole.startsWith(`${base}/`) ? whole.slice(base.length + 1) : whole);
  };
}

function atAnyDepth(glob: string): string {
  const plain = posix.normalize(glob).replace(/(?<=.)\/$/, '');
  return isAbsolute(plain) || /^\.\.?(?:\/|$)/.test(plain) ? plain : `**/${plain}`;
}

function asLiteral(path: string): string {
  return withSlashes(path).replace(/[*?[\]{}()|]/g, '[$&]');
}
