/** Finds a library's headers among other packages', by what they declare of its exports. */
import { dirname, join } from 'node:path';
import { isHeaderPath, pathBelow } from '../../headers/discover/header-paths.js';
import { decodeText, peek } from '../../io/text.js';
import { groupBy, unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library } from '../../model/library.js';
import type { HeaderPlaces } from '../../project/package-contents.js';
import { ExportWords } from './export-words.js';

/** The search stops once the headers found declare this share of the exports. */
const ENOUGH = { beforeTopLevel: 0.9, beforeSubfolders: 0.5 };
const MOST_HEADERS_SEARCHED = 6000;
const MOST_BYTES_OF_A_HEADER = 1 << 22;

/** Candidates for the audit, which then reads them and has the last word on each. */
export function findHeaders(files: FileSystem, libraries: readonly Library[], places: HeaderPlaces): string[] {
  const { likely, general, names } = places;
  const search = new ExportSearch(files, new ExportWords(libraries));
  const paths = likely.flatMap((place) => {
    if (files.kindOf(place) === 'file') return [...search.among([place]), place];
    const hits = search.among([...search.levelsOf([place])].flat());
    return hits.length > 0 ? commonFolderOf(hits) : [];
  });

  const levels = search.levelsOf(general);
  if (search.share() < ENOUGH.beforeTopLevel) paths.push(...search.among(levels.next().value ?? []));
  if (search.share() < ENOUGH.beforeSubfolders) {
    const deeper = [...levels].flat();
    const counts = groupBy(deeper, dirname);
    const isNamesake = (path: string): boolean => names.some((name) => path.toLowerCase().includes(name));
    for (const batch of [deeper.filter(isNamesake), deeper.filter((path) => !isNamesake(path))]) {
      if (search.share() >= ENOUGH.beforeSubfolders) break;
      for (const [folder, hits] of groupBy(search.among(batch), dirname))
        paths.push(...(hits.length > counts.get(folder)!.length / 2 ? [folder] : hits));
    }
  }
  // Macros may make every name, as they do for a library that is built in several precisions.
  const found = search.share() > 0 ? paths : likely;
  return unique(found.flatMap((path) => (files.kindOf(`${path}.h`) === 'file' ? [`${path}.h`, path] : path)));
}

class ExportSearch {
  private readonly declared = new Set<string>();
  private readonly seen = new Set<string>();

  constructor(
    private readonly files: FileSystem,
    private readonly words: ExportWords,
  ) {}

  /** How much of the exports the headers found so far declare. */
  share(): number {
    return this.declared.size / Math.max(1, this.words.size);
  }

  /** The headers in these folders, then those one folder down, and so on. No folder is listed twice. */
  *levelsOf(start: readonly string[]): Generator<string[], undefined> {
    const { files, seen } = this;
    for (let folders = start; folders.length > 0;) {
      const fresh = folders.filter((folder) => seen.size < seen.add(files.realPath(folder)).size);
      const paths = fresh.flatMap((folder) =>
        unlessUnreadable(() => files.list(folder), []).map((name) => join(folder, name)),
      );
      yield paths.filter(isHeaderPath);
      folders = paths.filter(
        (path) => !isHeaderPath(path) && unlessUnreadable(() => files.kindOf(path), 'absent') === 'folder',
      );
    }
  }

  /** Those that declare an export which no better header does. Other packages may repeat a prototype, or ship a copy. */
  among(paths: readonly string[]): string[] {
    const read = (path: string): string => decodeText(peek(this.files, path, MOST_BYTES_OF_A_HEADER));
    return paths
      .slice(0, MOST_HEADERS_SEARCHED)
      .map((path) => ({ path, names: this.words.declaredIn(unlessUnreadable(() => read(path), '')) }))
      .sort((a, b) => b.names.size - a.names.size)
      .filter(({ names }) => {
        const fresh = [...names].filter((name) => !this.declared.has(name));
        if (fresh.length <= names.size / 2) return false;
        for (const name of fresh) this.declared.add(name);
        return true;
      })
      .map(({ path }) => path);
  }
}

/** Another package's file that cannot be read is no fault of this one. */
function unlessUnreadable<Value>(read: () => Value, otherwise: Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return otherwise;
    throw error;
  }
}

function commonFolderOf(paths: readonly string[]): string {
  let folder = dirname(paths[0]!);
  while (paths.some((path) => pathBelow(folder, path) === undefined)) folder = dirname(folder);
  return folder;
}
