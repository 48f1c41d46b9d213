/** The clash matrix as a heat map. Only libraries that share a name with another get a row. */
import { countOf, fileNameOf, withCommas } from '../../model/phrases.js';
import type { ClashMatrix } from '../../model/report.js';
import { clashingLibraries, namesInCommon } from '../listings.js';
import { type Markup, markup } from '../markup.js';
import { scrollingPanel, type Section } from './section.js';

const HEAT_LEVELS = 4;

export function matrixSection(matrix: ClashMatrix): Section | undefined {
  const { libraries } = matrix;
  const involved = clashingLibraries(matrix);
  if (involved.length === 0) return undefined;

  const largest = Math.max(...involved.flatMap((a) => involved.map((b) => namesInCommon(matrix, a, b))));
  const labels = labelsOf(involved.map((index) => libraries[index]!));
  const rows = involved.map((a, row) => {
    const cells = involved.map((b) => cellOf(libraries[a]!, libraries[b]!, namesInCommon(matrix, a, b), largest));
    return markup`<tr><th scope="row" title="${labels[row]}"><span class="label">${labels[row]}</span> <span class="key">${row + 1}</span></th>${cells}</tr>\n`;
  });
  const headings = labels.map(
    (label, column) =>
      markup`<th scope="col" title="${label}" aria-label="${label}"><span class="key">${column + 1}</span></th>`,
  );
  const table = markup`<table class="matrix"><thead><tr><td></td>${headings}</tr></thead><tbody>${rows}</tbody></table>`;
  const caption = markup`<p class="caption">How many names both libraries define. Choose a number to see them.</p>`;
  return { id: 'clashes', title: 'Clashes', body: markup`${caption}${scrollingPanel('Clash matrix', table)}` };
}

/** File names, unless only their folders tell them apart. */
function labelsOf(paths: string[]): string[] {
  const names = paths.map(fileNameOf);
  return new Set(names).size === names.length ? names : paths;
}

function cellOf(file: string, otherFile: string, count: number, largest: number): Markup {
  if (count === 0) return markup`<td class="${file === otherFile && 'self'}"></td>`;
  // One vendored copy gives hundreds of names, which on a linear scale would wash out all the others.
  const heat = Math.ceil((HEAT_LEVELS * Math.log1p(count)) / Math.log1p(largest));
  const label = `${countOf(count, 'name')} in ${fileNameOf(file)} and ${fileNameOf(otherFile)}`;
  return markup`<td><button type="button" class="heat-${heat}" data-file="${file}" data-other-file="${otherFile}" title="${label}" aria-label="${label}">${withCommas(count)}</button></td>`;
}
