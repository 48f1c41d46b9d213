import { lazy } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { CheckContext } from '../../rules/check-context.js';

/** The files are listed now, so that a wrong path is refused, and read only if a definition is absent. */
export async function sourceReader(files: FileSystem, paths: string[] = []): Promise<CheckContext['sources']> {
  if (paths.length === 0) return undefined;
  const { listSourceFiles, readSourceDefinitions } = await import('../../headers/source-definitions.js');
  const sources = listSourceFiles(files, paths);
  return lazy(() => sources.flatMap((path) => readSourceDefinitions(files, path)));
}
