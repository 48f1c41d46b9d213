/** SARIF 2.1.0, for code scanning services and editors. Section numbers are those of the OASIS standard. */
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compareText, unique } from '../model/collections.js';
import type { Finding, Location } from '../model/finding.js';
import { printable } from '../model/phrases.js';
import type { Report } from '../model/report.js';
import type { RuleId, RuleInfo } from '../model/rule.js';
import { pathInCheckout, sentencesOf } from './finding-parts.js';
import type { FormatContext } from './format-context.js';
import { toJson } from './json.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
/** One name may be defined by thousands of members, and services refuse a result with so many places. */
const MOST_RELATED_LOCATIONS = 100;

export function formatSarif(report: Report, context: FormatContext): string {
  const ruleIds = unique(report.findings.map(({ rule }) => rule)).sort(compareText);
  const fingerprintOf = fingerprinter();
  const results = report.findings.map((finding) => ({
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
  const run = { tool: { driver }, columnKind: 'utf16CodeUnits', results, properties: { summary: report.summary } };
  return `${toJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, 2)}\n`;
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

/** Services drop a result with no location, so one about the whole run is put on the first binary. */
function locationsOf(finding: Finding, { libraries }: Report, context: FormatContext): object {
  const [first, ...others] = finding.locations;
  const primary = first ?? (libraries[0] && { file: libraries[0].file });
  const related = others
    .slice(0, MOST_RELATED_LOCATIONS)
    .map((location, index) => ({ id: index + 1, ...locationOf(location, context) }));
  return {
    locations: primary ? [locationOf(primary, context)] : [],
    relatedLocations: related.length > 0 ? related : undefined,
  };
}

function locationOf(location: Location, context: FormatContext): object {
  const { file, line, column, length, member } = location;
  const region = { startLine: line, startColumn: column, endColumn: column && length ? column + length : undefined };
  return {
    physicalLocation: { artifactLocation: artifactOf(file, context), region: line ? region : undefined },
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

/** No path, line or wording goes in, so a fingerprint outlasts edits. Findings that are alike are numbered. */
function fingerprinter(): (finding: Finding) => string {
  const counts = new Map<string, number>();
  return ({ rule, name, signature, symbol }) => {
    const identity = JSON.stringify([rule, signature ?? symbol ?? name]);
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    return `${createHash('sha256').update(identity).digest('hex').slice(0, 32)}:${count}`;
  };
}
