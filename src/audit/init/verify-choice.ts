/** Corrects what `init` found in a project's files by what its libraries export. */
import { readIfPresent } from '../../io/text.js';
import type { HeaderOptions } from '../../model/declaration.js';
import type { FileSystem } from '../../model/file-system.js';
import { isAudited } from '../../model/header-scope.js';
import type { InitEvidence, StoppedHeader } from '../../model/init-evidence.js';
import type { Library } from '../../model/library.js';
import { wordsIn } from '../../model/source-text.js';
import type { Proposal } from '../../project/init/propose.js';
import { macroNameOf } from '../../project/settings.js';
import type { BuildOptions } from './build-options.js';
import { coverageBy, type ExportCoverage, headersWithMore, areInternalsHidden } from './export-coverage.js';

/** Each costs one reading of the headers. */
const MOST_MACROS_TRIED = 8;

export interface VerifiedChoice {
  headers: string[];
  options: HeaderOptions;
  evidence: InitEvidence;
}

export async function verifyChoice(
  files: FileSystem,
  { headers: proposed, basis, candidates }: Pick<Proposal, 'headers' | 'basis' | 'candidates'>,
  libraries: readonly Library[],
  { options: publicOptions, privateMacros }: BuildOptions,
): Promise<VerifiedChoice> {
  let [headers, options] = [proposed, publicOptions];
  let coverage = await coverageBy(files, headers, libraries, options);

  for (const macro of macrosTestedIn(files, coverage, privateMacros).slice(0, MOST_MACROS_TRIED)) {
    if (coverage.undeclared === 0) break;
    const extended = { ...options, defines: [...(options.defines ?? []), macro] };
    const trial = await coverageBy(files, headers, libraries, extended);
    if (onlyAddsExports(coverage, trial)) [options, coverage] = [extended, trial];
  }

  let others = await headersWithMore(files, coverage, candidates, libraries, options);
  if (basis === 'names') {
    const added = coverage.declared === 0 || areInternalsHidden(libraries) ? others.map(({ file }) => file) : [];
    const idle = coverage.scope.filter(({ declarations, exports }) => declarations > 0 && exports === 0);
    const kept = headers.filter((path) => !idle.some(({ file }) => file === path));
    if (added.length > 0 || (kept.length < headers.length && coverage.declared > 0)) {
      headers = [...kept, ...added];
      others = others.filter(({ file }) => !added.includes(file));
      coverage = await coverageBy(files, headers, libraries, options);
    }
  }

  // A header for another platform stops too, but names no export. Nor does one whose names are made by macros.
  const unexplained = coverage.undeclared - others.reduce((total, { exports }) => total + exports, 0);
  const isMuchUnread = unexplained > coverage.declared;
  const evidence = {
    basis,
    declared: coverage.declared,
    exports: coverage.declared + coverage.undeclared,
    otherHeaders: others.map(({ file, exports }) => ({ file, exports })),
    stopped: stoppedHeaders(coverage, privateMacros).filter((stop) => stop.exports > 0 || isMuchUnread),
  };
  return { headers, options, evidence };
}

function macrosTestedIn(files: FileSystem, { scope }: ExportCoverage, macros: readonly string[]): string[] {
  const conditions = scope.flatMap(({ file }) => readIfPresent(files, file).match(/^[ \t]*#[ \t]*(el)?if.*/gm) ?? []);
  const words = new Set(conditions.flatMap(wordsIn));
  return macros.filter((macro) => words.has(macroNameOf(macro)));
}

/** So it is for a feature's macro. One that opens the library's internals brings in other headers, or hidden names. */
function onlyAddsExports(before: ExportCoverage, after: ExportCoverage): boolean {
  const lacking = ({ scope }: ExportCoverage): number =>
    scope.filter(isAudited).reduce((total, { declarations, exports }) => total + declarations - exports, 0);
  return (
    after.declared > before.declared && lacking(after) <= lacking(before) && after.scope.length <= before.scope.length
  );
}

function stoppedHeaders({ problems, scope }: ExportCoverage, privateMacros: readonly string[]): StoppedHeader[] {
  const exportsOf = new Map(scope.map(({ file, exports }) => [file, exports]));
  return problems
    .filter(({ cause }) => cause === 'error-directive')
    .map(({ place: { file, line }, subject, unread = [] }) => ({
      file,
      line,
      message: `#error ${subject}`,
      exports: unread.reduce((total, { path }) => total + (exportsOf.get(path) ?? 0), 0),
      builtWith: privateMacros.filter((macro) => subject.split(/\W+/).includes(macroNameOf(macro))),
    }));
}
