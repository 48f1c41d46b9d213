/** JUnit XML, for the test pages of CI services: a suite for each rule, and a case for each finding. */
import { groupBy } from '../model/collections.js';
import type { Finding } from '../model/finding.js';
import type { Report } from '../model/report.js';
import { pathInCheckout, sentencesOf } from './finding-parts.js';
import type { FormatContext } from './format-context.js';
import { type Markup, markup } from './markup.js';
import { placeText } from './text/finding.js';
import { isFailing, summaryLine } from './outcome.js';

export function formatJunit(report: Report, context: FormatContext): string {
  const { command, findings } = report;
  const suites = [...groupBy(findings, ({ rule }) => rule)].map(([rule, ofRule]) => suiteOf(rule, ofRule, context));
  // Services take a file with no cases for a broken run, so one case always says how much was checked.
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="symaudit ${command}" tests="${findings.length + 1}" failures="${failuresIn(findings, context)}" errors="0">
  <testsuite name="symaudit" tests="1" failures="0" errors="0">
    <testcase classname="symaudit" name="${command}">
      <system-out>${summaryLine(report)}</system-out>
    </testcase>
  </testsuite>${suites}
</testsuites>
`.source;
}

function failuresIn(findings: readonly Finding[], { failOn }: FormatContext): number {
  return findings.filter(({ severity }) => isFailing(severity, failOn)).length;
}

function suiteOf(rule: string, findings: readonly Finding[], context: FormatContext): Markup {
  // Services merge cases of one name, and would lose all but one of them.
  const namesakes = groupBy(findings, ({ signature, name }) => signature ?? name);
  const cases = [...namesakes].flatMap(([name, alike]) =>
    alike.map((finding, index) => caseOf(index === 0 ? name : `${name} (${index + 1})`, finding, context)),
  );
  return markup`
  <testsuite name="symaudit.${rule}" tests="${findings.length}" failures="${failuresIn(findings, context)}" errors="0">${cases}
  </testsuite>`;
}

function caseOf(name: string, finding: Finding, context: FormatContext): Markup {
  const { rule, severity, message, locations } = finding;
  const [location] = locations;
  const file = location && markup` file="${pathInCheckout(location.file, context) ?? location.file}"`;
  const line = location?.line !== undefined && markup` line="${location.line}"`;
  const heading = `${location ? placeText(location) : 'symaudit'}: ${severity}: `;
  const body = [heading, sentencesOf(finding).map((sentence) => markup`${sentence}\n`)];
  const outcome = isFailing(severity, context.failOn)
    ? markup`<failure type="${severity}" message="${message}">${body}</failure>`
    : markup`<system-out>${body}</system-out>`;
  return markup`
    <testcase classname="symaudit.${rule}" name="${name}"${file}${line}>
      ${outcome}
    </testcase>`;
}
