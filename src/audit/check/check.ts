/** The main job: headers against binaries. */
import { disk } from '../../io/disk.js';
import { relativesOf } from '../../linker/relatives.js';
import type { HeaderSet } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import { isDynamic, type Library } from '../../model/library.js';
import { listOf } from '../../model/phrases.js';
import type { Report } from '../../model/report.js';
import { isLoadAudit } from '../../rules/unresolved-reference/outside.js';
import { splitIntoBuilds } from '../../symbols/build.js';
import { mergeBuilds, sortFindings } from '../findings/merge.js';
import { auditBuild } from './audit-build.js';
import { coverageOf } from './coverage.js';
import { exportListReader } from './export-lists.js';
import { type Inputs, loadBinaries, sortInputs } from '../inputs/paths.js';
import { matchInScope } from '../scope/match-in-scope.js';
import { loadAuditOptions, loadListing } from './load-audit.js';
import { sourceReader } from './sources.js';
import { checkTypes, typeSummaryOf } from './types.js';
import { readDebugInfo } from '../inputs/debug-info.js';
import { makeReport } from '../findings/make-report.js';
import type { CheckOptions } from '../options.js';

/** Reports what the headers declare and the binaries lack, and the faults of the binaries themselves. */
export async function check(options: CheckOptions): Promise<Report> {
  return (await checkWithHeaders(options)).report;
}

export async function checkWithHeaders(given: CheckOptions): Promise<{ report: Report; headerSets: HeaderSet[] }> {
  const files = given.files ?? disk;
  const inputs = await sortInputs(files, given.paths);
  const libraries = loadBinaries(files, inputs.binaries, { arch: given.arch }, given.onProgress);
  const options = optionsFor(inputs, libraries, given);
  if (inputs.bindings.length > 0 && !libraries.some(isDynamic)) {
    throw new InputError(
      `${listOf(inputs.bindings)}: bindings load a shared library, and ${listOf(inputs.binaries)} is not one`,
    );
  }
  const sources = await sourceReader(files, options.sources);
  const listsFor = await exportListReader(files, inputs.exportLists, libraries);

  const builds = splitIntoBuilds(withContent(libraries, inputs));
  const { matched, scope } = await matchInScope(files, inputs, builds, options);
  const debug = await readDebugInfo(files, libraries, options);
  const comparisons = await Promise.all(matched.map((each) => checkTypes(each, debug)));
  const audits = matched.map((each, index) => {
    const relatives = relativesOf(files, each.build.libraries, builds);
    return auditBuild(
      each,
      { relatives, sources, exportLists: listsFor(each.build), types: comparisons[index] },
      options,
    );
  });

  const coverage = coverageOf(audits);
  const declarations = coverage.reduce((total, header) => total + header.declarations, 0);
  const report = makeReport('check', sortFindings(mergeBuilds(audits)), libraries, {
    headers: coverage.length,
    declarations,
  });
  const summary = { ...report.summary, ...typeSummaryOf(comparisons, libraries, debug, options) };
  const listings = matched.filter(isLoadAudit).map(loadListing);
  return {
    report: { ...report, summary, coverage, scope, ...(listings.length > 0 && { listings }) },
    headerSets: [...new Set(audits.map(({ headers }) => headers))],
  };
}

/** Refuses a run with nothing to hold the binaries against. */
function optionsFor(inputs: Inputs, libraries: Library[], options: CheckOptions): CheckOptions {
  const { headers, bindings, exportLists, binaries } = inputs;
  const { paths, allowNoHeaders, prefixes = [] } = options;
  const given = paths.length > 0 ? `${listOf(paths)}: ` : '';
  if (binaries.length === 0)
    throw new InputError(`${given}no library or object file to audit; name one, as in: symaudit include/ libfoo.a`);
  if (headers.length + bindings.length + exportLists.length + prefixes.length > 0 || allowNoHeaders) return options;
  const forLoading = loadAuditOptions(libraries, options);
  if (forLoading) return forLoading;
  const isPlugin = libraries.some(({ kind, target }) => kind === 'shared' && target.format !== 'coff');
  throw new InputError(
    `${given}no headers to audit; name them too, as in: symaudit include/ libfoo.a` +
      (isPlugin ? ' (for a plugin, --no-undefined asks whether it will load)' : ''),
  );
}

/** An empty archive has no target of its own, and adds nothing to a build. */
function withContent(libraries: Library[], { binaries }: Inputs): Library[] {
  const filled = libraries.filter(({ members, faults }) => members.length + faults.length > 0);
  if (filled.length === 0) throw new InputError(`${listOf(binaries)}: holds no object files`);
  const target = filled.find(({ members }) => members.length > 0)?.target;
  return filled.map((library) => (library.members.length === 0 && target ? { ...library, target } : library));
}
