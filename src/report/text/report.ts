/** The report for a terminal: findings, listings, and how much was checked. */
import { fileNameOf, printable, withCommas } from '../../model/phrases.js';
import type { ClashMatrix, LibrarySummary, Listing, Report } from '../../model/report.js';
import { causeListing } from '../cause-table.js';
import { type Block, foldToFit, singleBlock } from '../fold/blocks.js';
import { clashingLibraries, clashingPairs, libraryListing, namesInCommon } from '../listings.js';
import { explanation, findingLines, headline, placeText } from './finding.js';
import { type Palette, paletteOf } from './style.js';
import { formatTable } from './table.js';
import { summaryLine } from '../outcome.js';
import { typeSummaryLine } from '../type-summary.js';

export interface TextOptions {
  color?: boolean;
  /** Show every finding in full. */
  verbose?: boolean;
  /** Where lists of names wrap. */
  width?: number;
}

const MOST_LIBRARY_ROWS = 12;
const MOST_MATRIX_COLUMNS = 14;

export function formatText(report: Report, { color = false, verbose = false, width = 100 }: TextOptions = {}): string {
  const palette = paletteOf(color);
  const blocks = verbose ? report.findings.map(singleBlock) : foldToFit(report.findings, width);
  const isFolded = blocks.length < report.findings.length;
  const causes = causeListing(report.findings);
  const types = typeSummaryLine(report);
  const sections = [
    ...blocks.map((block) => blockLines(block, palette).join('\n')),
    ...(report.listings ?? []).map((listing) => listingText(listing, palette)),
    report.matrix && matrixText(report.matrix),
    libraryTable(report.libraries, verbose),
    causes.rows.length > 0 ? formatTable(causes.columns!, causes.rows) : undefined,
    (types ? `${types}\n` : '') +
      summaryLine(report, palette) +
      (isFolded ? `\n${palette.faint('--verbose shows every finding in full.')}` : ''),
  ];
  return `${sections.flatMap((section) => section?.trimEnd() || []).join('\n\n')}\n`;
}

export function blockLines({ heading, rows }: Block, palette: Palette): string[] {
  if (rows.length === 0) return findingLines(heading, palette);
  const names = rows.flatMap(({ place, lines }) =>
    lines.map((line, index) => `    ${place ? (index > 0 ? '  ' : `${placeText(place)}: `) : ''}${printable(line)}`),
  );
  return [headline(heading, palette), ...names, ...explanation(heading, palette)];
}

function listingText({ title, columns, rows }: Listing, palette: Palette): string {
  const heading = palette.strong(printable(title));
  if (rows.length === 0) return heading;
  const body = columns ? formatTable(columns, rows) : rows.map((row) => `  ${printable(row.join(' '))}`).join('\n');
  return `${heading}\n${body}`;
}

/** Only libraries that share a name get a row; where too many do, the largest pairs are listed instead. */
function matrixText(matrix: ClashMatrix): string | undefined {
  const names = matrix.libraries.map(fileNameOf);
  const involved = clashingLibraries(matrix);
  if (involved.length < 3) return undefined;
  if (involved.length > MOST_MATRIX_COLUMNS) {
    const { columns, rows } = clashingPairs({ ...matrix, libraries: names });
    return formatTable(columns!, rows.slice(0, 2 * MOST_LIBRARY_ROWS));
  }
  return formatTable(
    ['Names in common', ...involved.map((_, column) => `[${column + 1}]`)],
    involved.map((a, row) => [`[${row + 1}] ${names[a]!}`, ...involved.map((b) => namesInCommon(matrix, a, b) || '-')]),
  );
}

function libraryTable(libraries: readonly LibrarySummary[], verbose: boolean): string | undefined {
  if (libraries.length === 0) return undefined;
  const shown =
    verbose || libraries.length <= MOST_LIBRARY_ROWS ? libraries : libraries.slice(0, MOST_LIBRARY_ROWS - 1);
  const rest = libraries.slice(shown.length);
  const total = (field: 'members' | 'symbols'): number => rest.reduce((sum, library) => sum + library[field], 0);
  const { rows } = libraryListing(shown);
  if (rest.length > 0) rows.push([`and ${withCommas(rest.length)} more`, '', '', total('members'), total('symbols')]);
  return formatTable(['Binary', 'Kind', 'Arch', 'Members', 'Symbols'], rows);
}
