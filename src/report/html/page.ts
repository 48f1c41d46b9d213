/** The release review: one file that needs no network. assets/report.js draws its findings from the data in it. */
import { createHash } from 'node:crypto';
import { unique } from '../../model/collections.js';
import { fileNameOf, listOf, withCommas } from '../../model/phrases.js';
import type { Report } from '../../model/report.js';
import { SEVERITIES } from '../../model/rule.js';
import { causeListing } from '../cause-table.js';
import type { FormatContext } from '../format-context.js';
import { libraryListing } from '../listings.js';
import { Markup, markup } from '../markup.js';
import { hasFailed, summaryLine } from '../outcome.js';
import { typeSummaryLine } from '../type-summary.js';
import { coverageSection } from './coverage.js';
import { findingsSection } from './findings.js';
import { matrixSection } from './matrix.js';
import { listingSection, type Section } from './section.js';

export function formatHtml(report: Report, context: FormatContext): string {
  // A browser hashes the text after turning CRLF into LF.
  const asset = (name: string): string => context.readPackageFile(`assets/${name}`).replaceAll('\r\n', '\n');
  const [style, script] = [asset('report.css'), asset('report.js')];
  const subject = listOf(unique(report.libraries.map(({ file }) => fileNameOf(file))), 3) || 'Audit';
  const sections = sectionsOf(report, context);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}">
<title>${subject}: symaudit ${report.command}</title>
<style>${new Markup(style)}</style>
</head>
<body>
<header class="bar">
  <b>symaudit ${report.command}</b>
  <nav aria-label="Sections">${sections.map(({ id, title }) => markup`<a href="#${id}">${title.split(': ', 1)}</a>`)}</nav>
  <button type="button" id="theme" hidden></button>
</header>
<main>
${overview(subject, report, context)}
${sections.map(({ id, title, body }) => markup`<section id="${id}" aria-label="${title}"><h2>${title}</h2>${body}</section>\n`)}
</main>
<footer>symaudit ${context.version}</footer>
<script type="module">${new Markup(script)}</script>
</body>
</html>
`.source;
}

function sectionsOf(
  { coverage = [], matrix, findings, listings = [], libraries }: Report,
  context: FormatContext,
): Section[] {
  return [
    coverageSection(coverage),
    matrix && matrixSection(matrix),
    findingsSection(findings, context),
    ...listings.map((listing, index) => listingSection(`listing-${index + 1}`, listing)),
    listingSection('binaries', libraryListing(libraries)),
    listingSection('causes', causeListing(findings)),
  ].filter((section) => section !== undefined);
}

function overview(subject: string, report: Report, { failOn }: FormatContext): Markup {
  const { summary } = report;
  const figure = (label: string, count: number, tone = ''): Markup =>
    markup`<div class="${count > 0 && tone}"><dt>${label}</dt><dd>${withCommas(count)}</dd></div>`;
  const result = hasFailed(report, failOn)
    ? markup`<span class="badge error">Failed</span>`
    : markup`<span class="badge good">Passed</span>`;
  return markup`<div class="title"><h1>${subject}</h1>${result}</div>
<p class="lead">${summaryLine(report)} ${typeSummaryLine(report) ?? ''}</p>
<dl class="figures">
  ${SEVERITIES.map((severity) => figure(`${severity}s`, summary[`${severity}s`], severity))}
  ${summary.headers > 0 ? [figure('headers', summary.headers), figure('declarations', summary.declarations)] : figure('binaries', report.libraries.length)}
  ${figure('symbols', summary.symbols)}
</dl>`;
}

function hashOf(text: string): Markup {
  return markup`'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
