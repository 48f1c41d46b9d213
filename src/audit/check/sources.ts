import { lazy } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Finding } from '../../model/finding.js';
import type { Build } from '../../model/build.js';

/** The files are listed now, so that a wrong path is refused, and read only if a definition is absent. */
export async function sourceExplainer(
  files: FileSystem,
  paths: string[] = [],
): Promise<(findings: Finding[], build: Build) => void> {
  if (paths.length === 0) return () => {};
  const { listSourceFiles, readSourceDefinitions } = await import('../../headers/source-definitions.js');
  const { explainFromSources } = await import('../../rules/check/source-causes.js');
  const sources = listSourceFiles(files, paths);
  const definitions = lazy(() => sources.flatMap((path) => readSourceDefinitions(files, path)));
  return (findings, build) => explainFromSources(findings, build, definitions);
}
