/** The filters, and the findings as data: a page at a time is drawn from it, so their number does not matter. */
import { groupBy, unique } from '../../model/collections.js';
import type { Finding, Location } from '../../model/finding.js';
import { printable } from '../../model/phrases.js';
import { mostSevereFirst, sentencesOf } from '../finding-parts.js';
import { causeOf } from '../fold/causes.js';
import { byHeader } from '../fold/rows.js';
import { type Block, foldByCause, singleBlock } from '../fold/blocks.js';
import type { FormatContext } from '../format-context.js';
import { jsonEscape } from '../json.js';
import { Markup, markup } from '../markup.js';
import { placeText } from '../text/finding.js';
import { drawingOf } from './layouts.js';
import type { Section } from './section.js';

/** Characters on each side of the name; a generated header may be one enormous line. */
const FRAME_CONTEXT = 160;
const MOST_CAUSES = 12;

export function findingsSection(unsorted: readonly Finding[], context: FormatContext): Section {
  const findings = mostSevereFirst(unsorted);
  const body = findings.length > 0 ? browser(findings, context) : markup`<p class="panel empty">No findings.</p>`;
  return { id: 'findings', title: 'Findings', body };
}

function browser(findings: readonly Finding[], { rules: catalog, verbose }: FormatContext): Markup {
  const severities = unique(findings.map(({ severity }) => severity));
  const rules = unique(findings.map(({ rule }) => rule));
  const causes = [...groupBy(findings, causeOf)]
    .flatMap(([cause, run]) => (cause && run.length > 1 ? { cause, label: run[0]!.group! } : []))
    .slice(0, MOST_CAUSES);
  const causeIds = new Map<string | undefined, string>(causes.map(({ cause }, index) => [cause, String(index)]));
  const blocks = (verbose ? findings.map(singleBlock) : foldByCause(findings)).map((block) => ({
    heading: headingOf(block),
    headers: byHeader(block.findings).map((ofHeader) =>
      ofHeader.map((finding) => ({ ...cardOf(finding), cause: causeIds.get(causeOf(finding)) })),
    ),
  }));
  // With no `<` left in it, nothing in the data can close its element.
  const data = JSON.stringify(blocks).replaceAll('<', jsonEscape);
  return markup`<div class="browser">
<form id="filters" role="search">
  <label class="search">Search <kbd aria-hidden="true">/</kbd><input type="search" name="search" placeholder="Name, file or words" autocomplete="off" spellcheck="false" aria-keyshortcuts="/"></label>
  ${facet(
    'severity',
    severities.map((value) => ({ value, label: value })),
  )}
  ${facet(
    'rule',
    rules.map((value) => ({ value, label: value, title: catalog[value].summary })),
  )}
  ${facet(
    'cause',
    causes.map(({ label }, index) => ({ value: String(index), label })),
  )}
</form>
<div>
  <p class="caption"><span id="status" role="status" tabindex="-1"></span><button type="reset" form="filters" id="clear" class="link" hidden>Clear the filters</button></p>
  <noscript><p class="panel empty">Turn on JavaScript to see the findings.</p></noscript>
  <ol id="cards"></ol>
  <nav id="pages" aria-label="Pages of findings" hidden><button type="button" id="previous">Previous</button><span id="page"></span><button type="button" id="next">Next</button></nav>
</div>
</div>
<script type="application/json" id="data">${new Markup(data)}</script>`;
}

/** Checkboxes for the values of one field of the cards. */
function facet(field: string, choices: { value: string; label: string; title?: string }[]): Markup | false {
  const boxes = choices.map(
    ({ value, label, title }) =>
      markup`<label title="${title}"><input type="checkbox" name="${field}" value="${value}"><span>${label}</span><span class="count"></span></label>`,
  );
  return choices.length > 0 && markup`<fieldset><legend>${field}</legend>${boxes}</fieldset>`;
}

/** The script puts the number before it, since that depends on the filters. */
function headingOf({ heading, findings }: Block): object | undefined {
  return findings.length > 1
    ? cardOf({ ...heading, message: heading.group!, symbol: undefined, locations: [] })
    : undefined;
}

/** What assets/report.js shows of a finding, with every text already printable. */
function cardOf(finding: Finding): object {
  const { rule, severity, name, symbol, layouts, help, locations } = finding;
  const [message, ...details] = sentencesOf({ ...finding, help: undefined });
  return {
    rule,
    severity,
    name: printable(name),
    symbol: symbol && symbol !== name ? printable(symbol) : undefined,
    message,
    details,
    drawing: layouts && drawingOf(layouts),
    help: help && printable(help),
    places: locations.map((location) => ({
      file: printable(location.file),
      text: placeText(location),
      frame: frameOf(location),
    })),
  };
}

function frameOf({ line, column, length = 1, sourceLine }: Location): object | undefined {
  if (line === undefined || sourceLine === undefined) return undefined;
  const start = (column ?? 1) - 1;
  const end = column === undefined ? start : start + length;
  const [from, to] = [Math.max(0, start - FRAME_CONTEXT), end + FRAME_CONTEXT];
  const part = (first: number, last: number): string =>
    printable(sourceLine.slice(first, last).replaceAll('\t', '    '));
  return {
    line,
    before: (from > 0 ? '…' : '') + part(from, start),
    marked: part(start, end),
    after: part(end, to) + (to < sourceLine.length ? '…' : ''),
  };
}
