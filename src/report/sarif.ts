/** SARIF 2.1.0, for code scanning services and editors. Section numbers are those of the OASIS standard. */
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareText, unique } from '../model/collections.js';
import type { Finding, Location } from '../model/finding.js';
import { countOf, printable, withCommas } from '../model/phrases.js';
import type { Report } from '../model/report.js';
import type { RuleId, RuleInfo } from '../model/rule.js';
import { mainLocationOf, mostSevereFirst, pathInCheckout, sentencesOf } from './finding-parts.js';
import { fingerprinter } from './fingerprints.js';
import type { FormatContext } from './format-context.js';
import { toJson } from './json.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
/** One name may be defined by thousands of members, and services refuse a result with so many places. */
const MOST_RELATED_LOCATIONS = 100;
/** GitHub rejects a run with more. */
const MOST_RESULTS = 25_000;

export function formatSarif(report: Report, context: FormatContext): string {
  const findings = mostSevereFirst(report.findings).slice(0, MOST_RESULTS);
  const ruleIds = unique(findings.map(({ rule }) => rule)).sort(compareText);
  const fingerprintOf = fingerprinter();
  const results = findings.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: ruleIds.indexOf(finding.rule),
    level: finding.severity,
    message: messageOf(sentencesOf(finding).join('\n')),
    ...locationsOf(finding, report, context),
    partialFingerprints: { 'symaudit/v1': fingerprintOf(finding) },
    properties: { name: finding.name, symbol: finding.symbol, slices: finding.slices },
  }));
  const driver = {
    name: 'symaudit',
    semanticVersion: context.version,
    rules: ruleIds.map((id) => ruleOf(id, context.rules[id])),
  };
  const invocations = invocationsOf(report.findings.length - findings.length);
  const run = {
    tool: { driver },
    invocations,
    columnKind: 'utf16CodeUnits',
    results,
    properties: { summary: report.summary },
  };
  return `${toJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, 2)}\n`;
}

function invocationsOf(leftOut: number): object[] | undefined {
  if (leftOut === 0) return undefined;
  const text = `Left out the ${countOf(leftOut, 'finding')} of least severity, to keep to ${withCommas(MOST_RESULTS)} results.`;
  return [{ executionSuccessful: true, toolExecutionNotifications: [{ level: 'warning', message: { text } }] }];
}

function ruleOf(id: RuleId, { summary, severity }: RuleInfo): object {
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}.` },
    help: { text: `${summary}. "symaudit explain ${id}" shows an example and its fix.` },
    defaultConfiguration: { level: severity },
  };
}

/** Braces mark placeholders (3.11.5), and `[text](target)` is a link even in plain text (3.11.6). */
function messageOf(text: string): { text: string } {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

function locationsOf(finding: Finding, report: Report, context: FormatContext): object {
  const primary = mainLocationOf(finding, report);
  const related = finding.locations
    .slice(1, 1 + MOST_RELATED_LOCATIONS)
    .map((location, index) => ({ id: index + 1, ...locationOf(location, context) }));
  return {
    locations: primary ? [locationOf(primary, context)] : [],
    relatedLocations: related.length > 0 ? related : undefined,
  };
}

function locationOf(location: Location, context: FormatContext): object {
  // GitHub needs a region even in a binary.
  const { file, line = 1, column, length, member } = location;
  const region = { startLine: line, startColumn: column, endColumn: column && length ? column + length : undefined };
  return {
    physicalLocation: { artifactLocation: artifactOf(file, context), region },
    message: member === undefined ? undefined : messageOf(`In the member ${printable(member)}`),
  };
}

function artifactOf(file: string, context: FormatContext): object {
  const path = pathInCheckout(file, context);
  if (path === undefined) return { uri: `file://${encodePath(absoluteUrlPath(file, context))}` };
  return { uri: encodePath(path), uriBaseId: '%SRCROOT%' };
}

/** pathToFileURL knows drives and shares, but leaves characters such as `|` and `[` that RFC 3986 forbids. */
function absoluteUrlPath(file: string, { cwd }: FormatContext): string {
  const { host, pathname } = pathToFileURL(resolve(cwd, file));
  return host + decodeURIComponent(pathname);
}

function encodePath(path: string): string {
  // The trip through UTF-8 replaces lone surrogates, which have no encoding.
  const encoded = Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
  return encoded.replace(/^(\/[a-z])%3A/i, '$1:');
}
