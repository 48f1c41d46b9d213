/** A bar for each header: as long as it has declarations, and red for the share that does not link. */
import { compareText } from '../../model/collections.js';
import { countOf, withCommas } from '../../model/phrases.js';
import type { HeaderCoverage } from '../../model/report.js';
import { type Markup, markup } from '../markup.js';
import type { Section } from './section.js';

const ROWS_SHOWN_AT_FIRST = 10;
/** In percent of the longest bar: one gap among thousands of declarations must still show. */
const THINNEST_PART = 0.8;

export function coverageSection(coverage: readonly HeaderCoverage[]): Section | undefined {
  const headers = coverage
    .filter(({ declarations }) => declarations > 0)
    .sort((a, b) => gapsOf(b) - gapsOf(a) || b.declarations - a.declarations || compareText(a.file, b.file));
  if (headers.length === 0) return undefined;

  const longest = headers.reduce((most, { declarations }) => Math.max(most, declarations), 0);
  const folder = commonFolder(headers.map(({ file }) => file));
  const rows = headers.map((header) => rowOf(header, folder, longest));
  const rest = rows.splice(ROWS_SHOWN_AT_FIRST);
  const more = markup`<details><summary>${countOf(rest.length, 'more header')}</summary><ul class="coverage">${rest}</ul></details>`;
  const body = markup`${caption(headers, folder)}
<div class="panel"><ul class="coverage">${rows}</ul>${rest.length > 0 && more}</div>`;
  return { id: 'coverage', title: 'Coverage', body };
}

function gapsOf({ declarations, defined }: HeaderCoverage): number {
  return declarations - defined;
}

function commonFolder(files: readonly string[]): string {
  const folderOf = (path: string): string => path.replace(/[^/\\]*$/, '');
  return files.reduce((folder, file) => {
    while (!file.startsWith(folder)) folder = folderOf(folder.slice(0, -1));
    return folder;
  }, folderOf(files[0]!));
}

function caption(headers: readonly HeaderCoverage[], folder: string): Markup {
  const total = (field: 'declarations' | 'defined'): number => headers.reduce((sum, header) => sum + header[field], 0);
  const share = `${withCommas(total('defined'))} of ${countOf(total('declarations'), 'declaration')}`;
  return markup`<p class="caption">
  <span>Every build defines ${share}${folder && markup` in <code>${folder}</code>`}.</span>
  <span class="legend"><span class="good">defined</span><span class="error">missing</span></span>
</p>`;
}

function rowOf(header: HeaderCoverage, folder: string, longest: number): Markup {
  const { file, declarations, defined } = header;
  const gaps = gapsOf(header);
  const widthOf = (count: number): number =>
    count && Math.max(THINNEST_PART, ((100 - THINNEST_PART) * count) / longest);
  const [gapsWidth, definedWidth] = [gaps, defined].map((count) => `${widthOf(count).toFixed(2)}%`);
  const name = file.slice(folder.length);
  return markup`<li>
  <span class="file">${gaps > 0 ? markup`<button type="button" class="link" data-file="${file}">${name}</button>` : name}</span>
  <svg role="img" aria-label="${defined} of ${declarations} defined"><rect class="error" width="${gapsWidth}" height="100%"/><rect class="good" x="${gapsWidth}" width="${definedWidth}" height="100%"/></svg>
  <span class="count">${gaps > 0 ? markup`<b class="error">${withCommas(gaps)} missing</b> of` : 'all'} ${withCommas(declarations)}</span>
</li>`;
}
