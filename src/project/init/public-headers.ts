import { posix } from 'node:path';
import { groupBy, unique } from '../../model/collections.js';
import { matchesWildcards } from '../../model/wildcards.js';
import { isUnder } from './layout.js';

const INCLUDE_FOLDER = /^(?:.*?\/)??(?:include|inc|public)(?=\/)/i;
const PRIVATE_HEADER = /(^|[/_.-])(private|priv|internal|impl|detail|config)[/_.-]|[_-](p|int)\.h/i;

/**
 * The headers that a project's users get: those that it installs, and its include folders unless it picks from them.
 * Failing both, those named like its libraries, and failing that, all that do not look private.
 */
export function choosePublicHeaders(
  headers: readonly string[],
  installedWords: ReadonlySet<string>,
  libraries: readonly string[],
): string[] {
  const installed = installedAmong(headers, installedWords);
  const includeFolders = groupBy(headers, (path) => INCLUDE_FOLDER.exec(path)?.[0] ?? '');
  const chosen = [...includeFolders].flatMap(([folder, inside]) => {
    const picked = inside.filter((path) => installed.has(path));
    if (folder === '' || inside.some((path) => path.includes('*'))) return picked;
    const wanted =
      picked.length > 0 ? picked : inside.filter((path) => !/^\/(private|internal)\//.test(path.slice(folder.length)));
    return asFolders(wanted, inside);
  });
  if (chosen.length > 0) return chosen;
  const namesakes = headers.filter((path) => libraries.includes(posix.parse(path).name.replace(/^lib/, '')));
  return namesakes.length > 0 ? namesakes : headers.filter((path) => !PRIVATE_HEADER.test(path));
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

/** Names a folder in place of all its headers, so that headers added later are audited too. */
function asFolders(wanted: readonly string[], all: readonly string[]): string[] {
  const isWanted = new Set(wanted);
  const unwanted = all.filter((path) => !isWanted.has(path));
  const outermost = (path: string): string => {
    const folder = posix.dirname(path);
    const isWhole = INCLUDE_FOLDER.test(`${folder}/`) && !unwanted.some((other) => isUnder(folder, other));
    return isWhole ? outermost(folder) : path;
  };
  return unique(wanted.map(outermost));
}
