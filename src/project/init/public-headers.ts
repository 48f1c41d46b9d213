import { posix } from 'node:path';
import { withSlashes } from '../../io/paths.js';
import { filesUnder } from '../../io/walk.js';
import { groupBy, unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { HeaderBasis } from '../../model/init-evidence.js';
import { matchesWildcards } from '../../model/wildcards.js';
import { isUnder } from './project-tree.js';

const INCLUDE_FOLDER = /^(?:.*?\/)??(?:include|inc|public)(?=\/)/i;
const PRIVATE_HEADER = /(^|[/_.-])(private|priv|internal|impl|detail|config)[/_.-]|[_-](p|int)\.h/i;

export interface HeaderChoice {
  headers: string[];
  basis: HeaderBasis;
}

/**
 * The headers that a project's users get: those that it installs, and its include folders unless it picks from them.
 * Failing both, those named like its libraries, and failing that, all that do not look private.
 */
export function guessPublicHeaders(
  headers: readonly string[],
  installedWords: ReadonlySet<string>,
  libraries: readonly string[],
): HeaderChoice {
  const installed = installedAmong(headers, installedWords);
  const mayBeInstalled = (folder: string): boolean =>
    installed.size === 0 ||
    !folder.includes('/') ||
    [...installedWords].some((word) => word.includes(folder) || word === `${posix.basename(folder)}/`);
  const chosen = [...groupBy(headers, includeFolderOf)].flatMap(([folder, inside]) => {
    const picked = inside.filter((path) => installed.has(path));
    if (folder === '' || picked.length > 0 || !mayBeInstalled(folder)) return picked;
    return inside.filter((path) => !/^\/(private|internal)\/|\*/.test(path.slice(folder.length)));
  });
  if (chosen.length > 0) return { headers: chosen, basis: 'build-files' };
  const namesakes = headers.filter((path) => libraries.includes(posix.parse(path).name.replace(/^lib/, '')));
  const guessed = namesakes.length > 0 ? namesakes : headers.filter((path) => !PRIVATE_HEADER.test(path));
  return { headers: guessed, basis: 'names' };
}

function includeFolderOf(path: string): string {
  return INCLUDE_FOLDER.exec(path)?.[0] ?? '';
}

/** A word may lack the start of its path, which came from a variable or from its build file's place. */
function installedAmong(headers: readonly string[], words: ReadonlySet<string>): Set<string> {
  const byName = groupBy(headers, (path) => posix.basename(path));
  return new Set(
    [...words].flatMap((word) => {
      const tail = word.replace(/^(\.*\/)+/, '');
      if (/\*\.h\w*$/.test(tail))
        return tail.includes('/') ? headers.filter((path) => matchesWildcards(`*/${tail}`, `/${path}`)) : [];
      const namesakes = byName.get(posix.basename(tail)) ?? [];
      const exact = namesakes.filter((path) => `/${path}`.endsWith(`/${tail}`));
      return exact.length > 0 ? exact : namesakes;
    }),
  );
}

/** Names an include folder in place of all its headers, so that headers added later are audited too. */
export function asFolders(files: FileSystem, wanted: readonly string[], isHeader: (path: string) => boolean): string[] {
  const isWanted = new Set(wanted);
  const roots = unique(wanted.map(includeFolderOf)).filter((root) => root && files.kindOf(root) === 'folder');
  const unwanted = roots
    .flatMap((root) => [...filesUnder(files, root)].map(withSlashes))
    .filter((path) => !isWanted.has(path) && isHeader(path));
  const outermost = (path: string): string => {
    const folder = posix.dirname(path);
    const isWhole = roots.includes(includeFolderOf(`${folder}/`)) && !unwanted.some((other) => isUnder(folder, other));
    return isWhole ? outermost(folder) : path;
  };
  return unique(wanted.map(outermost));
}
