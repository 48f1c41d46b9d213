import { type ExportList, isListFor } from '../../model/export-list.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library } from '../../model/library.js';
import type { Build } from '../../model/build.js';

/** Each list is held against the builds for its platform, or against all if none is. */
export async function exportListReader(
  files: FileSystem,
  paths: string[],
  libraries: Library[],
): Promise<(build: Build) => ExportList[]> {
  if (paths.length === 0) return () => [];
  const { readExportList } = await import('../../exports/read/read-list.js');
  const lists = paths.map((path) => readExportList(files, path));
  return (build) =>
    lists.filter(
      ({ format }) => isListFor(format, build.target) || !libraries.some(({ target }) => isListFor(format, target)),
    );
}
