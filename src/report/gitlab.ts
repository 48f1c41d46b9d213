/** GitLab's Code Quality report, which a merge request compares with that of its target branch. */
import type { Report } from '../model/report.js';
import { mainLocationOf, mostSevereFirst, pathInCheckout, sentencesOf } from './finding-parts.js';
import { fingerprinter } from './fingerprints.js';
import type { FormatContext } from './format-context.js';
import { toJson } from './json.js';

const SEVERITIES = { error: 'major', warning: 'minor', note: 'info' };

export function formatGitlab(report: Report, context: FormatContext): string {
  const fingerprintOf = fingerprinter();
  const issues = mostSevereFirst(report.findings).map((finding) => {
    const { file, line = 1 } = mainLocationOf(finding, report) ?? { file: '.' };
    const [message, ...sentences] = sentencesOf(finding);
    return {
      description: [`${message}.`, ...sentences].join(' '),
      check_name: finding.rule,
      fingerprint: fingerprintOf(finding),
      severity: SEVERITIES[finding.severity],
      location: { path: pathInCheckout(file, context) ?? file, lines: { begin: line } },
    };
  });
  return `${toJson(issues, 2)}\n`;
}
