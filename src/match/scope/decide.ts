/** Decides whose each header is, from the binaries and the include graph. docs/headers.md has the table. */
import { addTo } from '../../model/collections.js';
import type { HeaderFile } from '../../model/declaration.js';
import type { HeaderScope, HeaderSearchPlace } from '../../model/header-scope.js';
import { countOf, listOf, withCommas } from '../../model/phrases.js';
import type { MatchedBuild } from '../provider.js';
import { type Tally, tallyHeaders } from './tally.js';
import { unreadScopes } from './unread.js';

/** What only the disk can tell. */
export interface Surroundings {
  /** Set if the user did not name the headers. */
  search?: HeaderSearchPlace;
  /** Whether a header lies beside those of the C library. */
  isInSystemFolder(path: string): boolean;
  /** Those of the names that the library holds as strings, if it looks up symbols at run time. */
  namesLookedUp(names: string[]): Set<string>;
}

type Decision = Pick<HeaderScope, 'role' | 'reason'>;

/** A header that shares fewer names than this with a library may do so by chance, or by repeating its prototypes. */
const NO_COINCIDENCE = 10;
/** With fewer, the library must define this share of its declarations, by how the header was reached. */
const LEAST_SHARE = { named: 0.5, folder: 0.05, included: 0.05 };

const INCLUDED_BY = { named: 'it is named', folder: 'it is in a named folder', included: 'an own header includes it' };

/** One entry for each header of any build. */
export function decideScope(builds: readonly MatchedBuild[], surroundings: Surroundings): HeaderScope[] {
  const headers = headersOf(builds);
  const tallies = tallyHeaders(builds);
  const exportCount = Math.max(...builds.map(({ build }) => build.definitions.size));
  const dependencies = dependencyHeaders(headers, tallies, surroundings);
  const plugins = pluginHeaders(
    [...tallies].filter(([path]) => !dependencies.has(path)),
    surroundings,
  );

  const decide = ({ path, origin, dormancy }: HeaderFile): Decision => {
    const tally = tallies.get(path);
    if (dormancy !== undefined) return { role: 'dormant', reason: dormancy };
    if (dependencies.has(path)) return { role: 'dependency', reason: dependencies.get(path)! };
    if (!tally) return { role: 'own', reason: `${INCLUDED_BY[origin!]}, and needs no symbol` };

    const { declared, present } = tally;
    const share = `${present > 0 ? withCommas(present) : 'none'} of its ${countOf(declared.length, 'declaration')}`;
    const reason = `the library defines ${share}`;
    if (plugins.has(path))
      return { role: 'plugin', reason: 'the library looks its names up at run time, and defines none of them' };
    const least = Math.min(NO_COINCIDENCE, exportCount / NO_COINCIDENCE, declared.length * LEAST_SHARE[origin!]);
    if (surroundings.search === 'among-other-packages' && (present === 0 || present < least))
      return { role: 'other-package', reason };
    return { role: present > 0 ? 'own' : 'absent', reason };
  };

  const read = [...headers.values()].map((header): HeaderScope => {
    const { declared = [], exported = 0 } = tallies.get(header.path) ?? {};
    return { file: header.path, ...decide(header), declarations: declared.length, exports: exported };
  });
  return [...read, ...unreadScopes(builds).filter(({ file }) => !headers.has(file))];
}

/** By path. A header is dormant only if it is so on every target. */
function headersOf(builds: readonly MatchedBuild[]): Map<string, HeaderFile> {
  const headers = new Map<string, HeaderFile>();
  for (const file of builds.flatMap((each) => each.headers.files)) {
    const isFirst = !headers.has(file.path) || headers.get(file.path)!.dormancy !== undefined;
    if (file.origin && isFirst) headers.set(file.path, file);
  }
  return headers;
}

function pluginHeaders(tallies: [string, Tally][], { namesLookedUp }: Surroundings): Set<string> {
  const suspects = tallies.filter(
    ([, { present, declared, used }]) => present === 0 && declared.every(({ cpp }) => !cpp) && used() === 0,
  );
  if (suspects.length === 0) return new Set();
  const strings = namesLookedUp(suspects.flatMap(([, { declared }]) => declared.map(({ name }) => name)));
  // A host need not look for every entry point that its header offers.
  const isLookedUp = ({ declared }: Tally): boolean =>
    declared.filter(({ name }) => strings.has(name)).length >= declared.length / 2;
  return new Set(suspects.flatMap(([path, tally]) => (isLookedUp(tally) ? path : [])));
}

/** The headers of other libraries, each with the reason. */
function dependencyHeaders(
  headers: ReadonlyMap<string, HeaderFile>,
  tallies: ReadonlyMap<string, Tally>,
  { search, isInSystemFolder }: Surroundings,
): Map<string, string> {
  const isProvenOwn = (path: string): boolean => (tallies.get(path)?.present ?? 0) > 0;
  const suspects = [...headers.values()].filter(
    ({ path, origin }) => (origin === 'included' || search) && !isProvenOwn(path),
  );
  // A dependency does not include the library that uses it.
  const isUpstream = ({ origin, includes = [] }: HeaderFile): boolean =>
    origin === 'included' && !includes.some(isProvenOwn);

  const found = new Map<string, string>();
  for (const header of suspects) {
    const tally = tallies.get(header.path);
    if (!tally) continue;
    if (tally.providers().length > 0) found.set(header.path, `its names are defined by ${listOf(tally.providers())}`);
    else if (isUpstream(header) && tally.used() > 0)
      found.set(header.path, `the library uses ${withCommas(tally.used())} of its names, and defines none`);
  }

  // A library need not use every header of a dependency.
  const sharedFolders = new Set([...found.keys()].map(folderOf));
  const includers = new Map<string, string[]>();
  for (const { path, includes = [] } of headers.values()) for (const each of includes) addTo(includers, each, path);
  for (const { path } of suspects.filter(isUpstream)) {
    if (found.has(path)) continue;
    if (includers.get(path)?.every((includer) => found.has(includer)))
      found.set(path, "only a dependency's headers include it");
    else if (tallies.has(path) && (sharedFolders.has(folderOf(path)) || isInSystemFolder(path)))
      found.set(path, "it lies among other libraries' headers, and the library defines none of it");
  }
  return found;
}

function folderOf(path: string): string {
  return path.replace(/[^/\\]*$/, '');
}
