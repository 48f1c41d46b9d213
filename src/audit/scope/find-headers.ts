/** Finds a library's headers among other packages', by what they declare of its exports. */
import { join, sep } from 'node:path';
import { unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library } from '../../model/library.js';
import type { HeaderPlaces } from '../../project/package-contents.js';
import { ExportSearch } from './export-search.js';
import { ExportWords } from '../../symbols/export-words.js';

/** The search widens only while the headers found declare less than this share of the exports. */
const ENOUGH = { beforeTopLevel: 0.9, beforeSubfolders: 0.5 };
/** A folder is the library's if this share of its headers with prototypes is. */
const OWN_FOLDER_SHARE = 1 / 3;

/** These are only candidates: the audit reads each and decides whose it is. */
export function findHeaders(files: FileSystem, libraries: readonly Library[], places: HeaderPlaces): string[] {
  const { likely, general, inherited, names } = places;
  const words = new ExportWords(libraries);
  const search = new ExportSearch(files, words);
  const found: string[] = [];
  const take = (folders: readonly string[], hits: string[]): void => {
    found.push(...folders.flatMap((folder) => outermostIn(folder, hits, search.withPrototypes)));
  };
  const under = (folders: readonly string[]): string[] => folders.flatMap((folder) => search.headersUnder(folder));

  // One that is named like the package may be an umbrella that declares nothing itself.
  const namesakes = likely.filter((path) => files.kindOf(path) === 'file');
  const likelyFolders = likely.filter((path) => !namesakes.includes(path));
  const likelyHeaders = under(likelyFolders);
  search.among(likelyHeaders);
  // Each is tried alone: a wrapper may name every export, and must not displace the header that declares them.
  take(
    likelyFolders,
    likelyHeaders.flatMap((path) => new ExportSearch(files, words).among([path])),
  );
  search.among(namesakes);

  const topLevel = general.map((folder) => search.list(folder));
  if (search.share() < ENOUGH.beforeTopLevel) found.push(...search.among(topLevel.flatMap(({ headers }) => headers)));
  if (search.share() < ENOUGH.beforeTopLevel) take(inherited, search.among(under(inherited)));
  if (search.share() < ENOUGH.beforeSubfolders) {
    const folders = topLevel.flatMap((each) => each.folders);
    // The search is limited, and one huge library must not use it up.
    const trees = folders.map((folder) => search.headersUnder(folder)).sort((a, b) => a.length - b.length);
    const isNamesake = (path: string): boolean => names.some((name) => path.toLowerCase().includes(name));
    take(folders, search.among(trees.flat().filter(isNamesake)));
    if (search.share() < ENOUGH.beforeSubfolders)
      take(folders, search.among(trees.flat().filter((path) => !isNamesake(path))));
  }
  // Macros may make every name, as they do for a library that is built in several precisions.
  const paths = search.share() > 0 ? [...namesakes, ...found] : likely;
  return unique(paths.flatMap((path) => (files.kindOf(`${path}.h`) === 'file' ? [`${path}.h`, path] : path)));
}

/** The hits under a folder. A folder that is largely theirs stands for them, and brings their umbrellas and types. */
function outermostIn(folder: string, allHits: readonly string[], withPrototypes: readonly string[]): string[] {
  const prefix = join(folder, sep);
  const hits = allHits.filter((path) => path.startsWith(prefix));
  if (hits.length === 0) return [];
  const declaring = withPrototypes.filter((path) => path.startsWith(prefix));
  const children = unique(hits.map((path) => prefix + path.slice(prefix.length).split(sep)[0]!));
  const areInOneSubfolder = children.length === 1 && children[0] !== hits[0];
  if (!areInOneSubfolder && hits.length >= declaring.length * OWN_FOLDER_SHARE) return [folder];
  return children.flatMap((child) => (hits.includes(child) ? child : outermostIn(child, hits, declaring)));
}
