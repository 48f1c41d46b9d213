/** Holds a choice of headers against the libraries, by the step that `check` takes. */
import { unclaimedSymbolsOf } from '../../match/unclaimed.js';
import type { HeaderOptions, HeaderProblem } from '../../model/declaration.js';
import type { FileSystem } from '../../model/file-system.js';
import type { HeaderScope } from '../../model/header-scope.js';
import { isDynamic, type Library, type LinkSymbol } from '../../model/library.js';
import { splitIntoBuilds } from '../../symbols/build.js';
import { ExportWords } from '../../symbols/export-words.js';
import { ExportSearch } from '../scope/export-search.js';
import { matchInScope, scopeOfHeaders } from '../scope/match-in-scope.js';

/** Only so many of the headers whose text names further exports are read in full. */
const MOST_OTHER_HEADERS = 50;

export interface ExportCoverage {
  scope: HeaderScope[];
  problems: HeaderProblem[];
  /** How many of the exports the headers declare, and how many they do not. */
  declared: number;
  undeclared: number;
}

export async function coverageBy(
  files: FileSystem,
  headers: string[],
  libraries: readonly Library[],
  options: HeaderOptions,
): Promise<ExportCoverage> {
  const builds = splitIntoBuilds(exportsOf(libraries));
  const settings = { ...options, paths: headers, allowNoHeaders: true };
  const { matched, scope } = await matchInScope(files, { headers, bindings: [] }, builds, settings);
  // An archive also offers the names that its members share, so a shared build knows better.
  const telling = matched.find(({ build }) => build.libraries.every(isDynamic)) ?? matched[0]!;
  const defined = [...telling.matches.values()].filter(({ state }) => state === 'defined');
  return {
    scope,
    problems: telling.headers.problems,
    declared: new Set(defined.map(({ symbol, declaration }) => symbol ?? declaration)).size,
    undeclared: unclaimedSymbolsOf(telling).length,
  };
}

/** The candidates that declare exports which the headers in scope do not, those with most first. */
export async function headersWithMore(
  files: FileSystem,
  { scope, undeclared }: ExportCoverage,
  candidates: readonly string[],
  libraries: readonly Library[],
  options: HeaderOptions,
): Promise<HeaderScope[]> {
  if (undeclared === 0) return [];
  const exported = exportsOf(libraries);
  const inScope = new Set(scope.map(({ file }) => file));
  const search = new ExportSearch(files, new ExportWords(exported));
  search.among([...inScope]);
  const likely = search.among(candidates.filter((path) => !inScope.has(path))).slice(0, MOST_OTHER_HEADERS);
  if (likely.length === 0) return [];
  // Private headers often rely on the public ones having been read.
  const found = await scopeOfHeaders(files, [...inScope, ...likely], exported, options);
  return found
    .filter(({ file, exports }) => exports > 0 && likely.includes(file))
    .sort((a, b) => b.exports - a.exports);
}

/** Whether the libraries keep their internal names from users, so that whatever they export is meant to be public. */
export function areInternalsHidden(libraries: readonly Library[]): boolean {
  const isInternal = (symbol: LinkSymbol): boolean =>
    (isHidden(symbol) || !!symbol.isLocalized) && !symbol.isMergeable && /^_?[a-z]\w*$|^_?_Z/i.test(symbol.name);
  return libraries.some(({ members }) => members.some(({ symbols }) => symbols.some(isInternal)));
}

/** A hidden name links from an archive, but is not meant for users. Some archives hide all, and then it means nothing. */
function exportsOf(libraries: readonly Library[]): Library[] {
  const isOffered = (symbol: LinkSymbol): boolean =>
    symbol.state !== 'undefined' && symbol.binding === 'global' && !symbol.isMergeable && !isHidden(symbol);
  return libraries.map((library) => {
    if (isDynamic(library) || !library.members.some(({ symbols }) => symbols.some(isOffered))) return library;
    const members = library.members.map((member) => ({
      ...member,
      symbols: member.symbols.filter((symbol) => !isHidden(symbol)),
    }));
    return { ...library, members };
  });
}

function isHidden({ state, visibility }: LinkSymbol): boolean {
  return state !== 'undefined' && visibility === 'hidden';
}
