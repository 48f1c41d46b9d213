import { withCommas } from '../../model/phrases.js';
import type { Listing } from '../../model/report.js';
import { type Markup, markup } from '../markup.js';

export interface Section {
  id: string;
  title: string;
  body: Markup;
}

/** A box that scrolls on its own; it takes the focus, so that the arrow keys can scroll it. */
export function scrollingPanel(label: string, content: Markup): Markup {
  return markup`<div class="panel scrolls" tabindex="0" role="group" aria-label="${label}">${content}</div>`;
}

export function listingSection(id: string, { title, columns, rows }: Listing): Section | undefined {
  if (rows.length === 0) return undefined;
  const content = columns
    ? tableOf(columns, rows)
    : markup`<pre>${rows.map((row) => markup`${row.join(' ')}\n`)}</pre>`;
  return { id, title, body: scrollingPanel(title, content) };
}

function tableOf(columns: string[], rows: Listing['rows']): Markup {
  const headings = columns.map(
    (column, index) =>
      markup`<th scope="col" class="${typeof rows[0]?.[index] === 'number' && 'number'}">${column}</th>`,
  );
  const cell = (value: string | number): Markup =>
    typeof value === 'number' ? markup`<td class="number">${withCommas(value)}</td>` : markup`<td>${value}</td>`;
  const body = rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`);
  return markup`<table class="listing"><thead><tr>${headings}</tr></thead><tbody>${body}</tbody></table>`;
}
