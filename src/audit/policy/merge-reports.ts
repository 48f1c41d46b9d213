import { groupBy, unique } from '../../model/collections.js';
import type { Finding } from '../../model/finding.js';
import { listOf } from '../../model/phrases.js';
import { countSeverities, type HeaderCoverage, type Report, type Summary } from '../../model/report.js';

interface NamedReport {
  name?: string;
  report: Report;
}

/** One report for several libraries or variants. What they share is counted, and reported, once. */
export function mergeReports(parts: readonly NamedReport[]): Report {
  const reports = parts.map(({ report }) => report);
  if (reports.length === 1) return reports[0]!;

  const findings = mergeFindings(parts);
  const scope = reports.flatMap((report) => report.scope ?? []);
  const coverage = mergeCoverage(reports.flatMap((report) => report.coverage ?? []));
  const everyLibrary = reports.flatMap((report) => report.libraries);
  const libraries = [...new Map(everyLibrary.map((library) => [`${library.arch} ${library.file}`, library])).values()];
  const declarations = sum(coverage.map((header) => header.declarations));
  const summary = {
    headers: coverage.length,
    declarations,
    symbols: sum(libraries.map(({ symbols }) => symbols)),
    ...mergeTypeSummaries(reports, declarations),
    ...countSeverities(findings),
  };
  const setAside = (['ignored', 'baselined'] as const).flatMap((field) => {
    const counts = reports.flatMap((report) => report.summary[field] ?? []);
    return counts.length > 0 ? [[field, sum(counts)] as const] : [];
  });
  return {
    ...reports[0]!,
    findings,
    summary: { ...summary, ...Object.fromEntries(setAside) },
    libraries,
    coverage,
    scope,
  };
}

/** Variants of one library have the same headers, and count once. */
function mergeTypeSummaries(reports: readonly Report[], declarations: number): Partial<Summary> {
  const kinds = reports.map(({ summary }) => summary.debugInfo);
  const variants = groupBy(reports, ({ coverage = [] }) => coverage.map(({ file }) => file).join('\0'));
  const counts = [...variants.values()].map((same) =>
    Math.max(...same.map(({ summary }) => summary.comparedByType ?? 0)),
  );
  const debugInfo = kinds.includes('dwarf') ? 'dwarf' : kinds[0];
  return debugInfo ? { comparedByType: Math.min(sum(counts), declarations), debugInfo } : {};
}

function mergeFindings(parts: readonly NamedReport[]): Finding[] {
  const named = parts.flatMap(({ name = '', report }) => report.findings.map((finding) => ({ name, finding })));
  return [...groupBy(named, ({ finding }) => JSON.stringify(finding)).values()].map((copies) => {
    const { finding } = copies[0]!;
    const names = listOf(unique(copies.map(({ name }) => `"${name}"`)), Infinity);
    return {
      ...finding,
      details: [...(finding.details ?? []), `Found in the config's ${names}.`],
      ...(finding.group && { group: `${finding.group} (${names})` }),
    };
  });
}

/** A header of several variants gets the most declarations that any of them sees, and the most that any lacks. */
function mergeCoverage(rows: readonly HeaderCoverage[]): HeaderCoverage[] {
  return [...groupBy(rows, ({ file }) => file)].map(([file, variants]) => {
    const declarations = Math.max(...variants.map((row) => row.declarations));
    const lacking = Math.max(...variants.map((row) => row.declarations - row.defined));
    return { file, declarations, defined: declarations - lacking };
  });
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
