/** What `init` says of the config that it wrote, a line each. */
import { groupBy } from '../model/collections.js';
import type { InitEvidence, StoppedHeader } from '../model/init-evidence.js';
import { countOf, listOf, sentences, withCommas } from '../model/phrases.js';
import type { Report } from '../model/report.js';
import { summaryLine } from './outcome.js';

const SUBJECTS: Record<InitEvidence['basis'], string> = {
  installed: 'The headers that the build installs',
  'build-files': 'These headers',
  names: 'No install rule names a header, so these are a guess. They',
  given: 'These headers',
};

/** `report` is the config's first run, or why there was none. */
export function initAdvice(evidence: InitEvidence | undefined, report: Report | string, baseline: string): string[] {
  const comparison = evidence ? describeEvidence(evidence) : [];
  if (evidence && evidence.stopped.length > 0) return [...comparison, ...describeStops(evidence.stopped)];
  if (typeof report === 'string')
    return [
      ...comparison,
      `It does not work yet: ${report}`,
      'Next: build the library or correct "inputs", then run "symaudit".',
    ];
  return [...comparison, summaryLine(report), ...doubtsAbout(report), ...nextSteps(evidence, report, baseline)];
}

function describeEvidence({ basis, declared, exports, otherHeaders }: InitEvidence): string[] {
  const others = listOf(otherHeaders.map((header) => `${header.file} (${withCommas(header.exports)})`));
  const remark = basis === 'installed' ? ', which it does not install' : '. Add to "inputs" any that users include';
  return sentences(
    `${SUBJECTS[basis]} declare ${withCommas(declared)} of the library's ${countOf(exports, 'export')}.`,
    otherHeaders.length > 0 && `More are declared in ${others}${remark}.`,
  );
}

function describeStops(stopped: readonly StoppedHeader[]): string[] {
  const defines = stopped.flatMap(({ builtWith }) => builtWith).map((macro) => JSON.stringify(macro));
  const hint = defines.length > 0 ? ` The library was built with ${listOf(defines)}.` : '';
  return [
    'The config is not ready:',
    ...stopped.flatMap(({ file, line, message, exports }) => [
      `  ${file}:${line}: ${message}`,
      ...sentences(exports > 0 && `  That keeps ${countOf(exports, 'export')} from being checked.`),
    ]),
    `Next: give it what it asks for in "defines" or "forcedIncludes", then run "symaudit".${hint}`,
  ];
}

function doubtsAbout({ findings, libraries, scope = [] }: Report): string[] {
  const errors = groupBy(
    findings.filter(({ severity }) => severity === 'error'),
    ({ locations }) => locations[0]?.file,
  );
  const absent = scope.filter(({ file, role }) => role === 'absent' && errors.has(file)).map(({ file }) => file);
  const isOnlyHidden = (file: string): boolean =>
    errors.get(file)?.every(({ rule }) => rule === 'not-exported') ?? false;
  // `exports` counts for the build that has most of a header.
  const staticOnly = scope.filter(({ file, exports }) => exports > 0 && isOnlyHidden(file)).map(({ file }) => file);
  const hasArchive = libraries.some(({ description }) => description.includes('static'));
  return sentences(
    absent.length > 0 &&
      `Nothing in ${listOf(absent)} is defined: is a library lacking from "inputs", or a header too many?`,
    hasArchive &&
      staticOnly.length > 0 &&
      `The shared library hides names of ${listOf(staticOnly)}. If they are for static linking only, list them in "staticOnly".`,
  );
}

function nextSteps(evidence: InitEvidence | undefined, { summary }: Report, baseline: string): string[] {
  if (summary.errors > 0)
    return [
      `Next: run "symaudit" to see the ${countOf(summary.errors, 'error')}. To fail only on new ones, run "symaudit --update-baseline"`,
      `and commit ${baseline} with the config.`,
    ];
  const mayLackHeaders = evidence && evidence.basis !== 'installed' && evidence.otherHeaders.length > 0;
  const first = mayLackHeaders ? 'check "inputs", commit the config' : 'commit the config';
  return [`Next: ${first}, and run "symaudit" after every build.`];
}
