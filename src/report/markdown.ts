/** GitHub-flavoured Markdown, for a job's summary or a comment on a pull request. */
import { groupBy } from '../model/collections.js';
import type { Location } from '../model/finding.js';
import { countOf, printable, withCommas, sentences } from '../model/phrases.js';
import type { Listing, Report } from '../model/report.js';
import type { RuleCatalog } from '../model/rule.js';
import { causeListing } from './cause-table.js';
import { mostSevereFirst } from './finding-parts.js';
import { type Block, foldToFit, singleBlock } from './fold/blocks.js';
import type { FormatContext } from './format-context.js';
import { layoutLines } from './text/side-by-side.js';
import { clashingPairs, libraryListing } from './listings.js';
import { placeText } from './text/finding.js';
import { hasFailed, summaryLine } from './outcome.js';
import { typeSummaryLine } from './type-summary.js';

/** Comments and job summaries have a size limit, and readers a lower one. */
const MOST_ROWS = 50;

export function formatMarkdown(report: Report, { failOn, verbose, rules }: FormatContext): string {
  const findings = mostSevereFirst(report.findings);
  const folded = verbose ? findings.map(singleBlock) : foldToFit(findings);
  const byRule = groupBy(folded, ({ heading }) => `${heading.severity} ${heading.rule}`);
  const listings = [
    ...(report.listings ?? []),
    clashingPairs(report.matrix),
    libraryListing(report.libraries),
    causeListing(findings),
  ];
  const blocks = [
    `## symaudit ${report.command}: ${hasFailed(report, failOn) ? 'failed' : 'passed'}`,
    sentences(summaryLine(report), typeSummaryLine(report)).join(' '),
    ...[...byRule.values()].flatMap((ofRule) => ruleBlocks(ofRule, rules)),
    ...(folded.length < findings.length ? ['`--verbose` shows every finding in full.'] : []),
    ...listings.filter(({ rows }) => rows.length > 0).flatMap((listing) => listingBlocks(listing, verbose)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function ruleBlocks(folded: Block[], rules: RuleCatalog): string[] {
  const { rule, severity } = folded[0]!.heading;
  const count = folded.reduce((sum, { findings }) => sum + findings.length, 0);
  return [`### ${rule}: ${countOf(count, severity)}`, `${rules[rule].summary}.`, folded.map(listItem).join('\n')];
}

function listItem({ heading: { message, details = [], layouts, help, locations }, rows }: Block): string {
  const placed = (place: Location | undefined, text: string): string =>
    (place ? `${codeSpan(placeText(place))}: ` : '') + plainText(text);
  const subItems = [
    ...rows.map(({ place, lines }) => placed(place, lines.join(' '))),
    ...details.map(plainText),
    ...(help ? [`**Fix:** ${plainText(help)}`] : []),
  ];
  const table = layouts ? [codeBlock(layoutLines(layouts).join('\n')).replace(/^/gm, '  ')] : [];
  return [`- ${placed(locations[0], message)}`, ...table, ...subItems.map((item) => `  - ${item}`)].join('\n');
}

function listingBlocks({ title, columns, rows }: Listing, verbose: boolean): string[] {
  const shown = verbose ? rows : rows.slice(0, MOST_ROWS);
  const body = columns ? tableOf(columns, shown) : codeBlock(shown.map((row) => printable(row.join(' '))).join('\n'));
  return [`### ${plainText(title)}`, body, ...leftOut(rows.length - shown.length)];
}

function leftOut(count: number): string[] {
  return count > 0 ? [`And ${withCommas(count)} more, which \`--verbose\` lists.`] : [];
}

function tableOf(columns: string[], rows: Listing['rows']): string {
  const cellText = (cell: string | number): string => (typeof cell === 'number' ? withCommas(cell) : plainText(cell));
  const alignments = columns.map((_, index) => (typeof rows[0]?.[index] === 'number' ? '---:' : '---'));
  return [columns.map(cellText), alignments, ...rows.map((row) => row.map(cellText))]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function plainText(text: string): string {
  return (
    printable(text)
      .trim()
      // An underscore inside a word is no emphasis, and names read better without the backslashes.
      .replace(/[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])|^[-+=#]/gi, '\\$&')
      .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2')
      .replace(/[&<>]/g, (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[character]};`)
      // No escape stops mentions, issue numbers and bare addresses from becoming links; a word joiner does.
      .replace(/@|#(?=\d)|:(?=\/\/)|www(?=\.)/gi, '$&&#8288;')
  );
}

function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`;
}

function codeBlock(text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}text\n${text}\n${fence}`;
}

/** More backticks than the text has in a row. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}
