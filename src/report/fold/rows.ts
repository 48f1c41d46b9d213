/** The names under the heading of a folded block. */
import { groupBy } from '../../model/collections.js';
import type { Finding, Location } from '../../model/finding.js';
import { countOf, withCommas } from '../../model/phrases.js';
import { labelOf } from '../finding-parts.js';
import { placeText } from '../text/finding.js';

/** One finding, the findings of one header, or those that have no line. */
export interface Row {
  /** That of its first finding. */
  place?: Location;
  /** One sentence, wrapped. */
  lines: string[];
}

export const MOST_LINES_OF_NAMES = { error: 20, warning: 8, note: 4 };
/** A row's names are only a sample, so it gets fewer lines than a list of places. */
const MOST_LINES_OF_A_ROW = { error: 6, warning: 3, note: 2 };
const INDENT = 6;

/** A row for each finding if there is room, and otherwise for each header, the fullest first. */
export function rowsOf(findings: readonly Finding[], width: number): Row[] {
  const { severity } = findings[0]!;
  const room = MOST_LINES_OF_NAMES[severity];
  if (findings.length <= room && findings.every(placeInText)) return findings.map(rowOfOne);

  const headers = byHeader(findings);
  const [shown, rest] = headers.length > room ? [headers.slice(0, room - 1), headers.slice(room - 1)] : [headers, []];
  const linesEach = Math.min(MOST_LINES_OF_A_ROW[severity], Math.floor(room / shown.length));
  const rows = shown.map((ofHeader): Row => {
    const place = placeInText(ofHeader[0]!);
    const taken = place ? placeText(place).length : 0;
    return { place, lines: wrapNames(ofHeader, linesEach, width - INDENT, taken) };
  });
  if (rest.length === 0) return rows;
  return [...rows, { lines: [`and ${withCommas(rest.flat().length)} more in ${countOf(rest.length, 'other file')}`] }];
}

/** The fullest first. Findings that have no line, being about a binary, stay together. */
export function byHeader(findings: readonly Finding[]): Finding[][] {
  return [...groupBy(findings, (finding) => placeInText(finding)?.file).values()].sort((a, b) => b.length - a.length);
}

function placeInText({ locations: [place] }: Finding): Location | undefined {
  return place?.line === undefined ? undefined : place;
}

/** A second line, such as that of the definition in the sources, is the other end of the fix. */
function rowOfOne(finding: Finding): Row {
  const [place, ...others] = finding.locations;
  const related = others.find(({ line }) => line !== undefined);
  return { place, lines: [labelOf(finding) + (related ? ` (see ${placeText(related)})` : '')] };
}

/** `taken` columns of the first line are in use already. */
function wrapNames(findings: readonly Finding[], mostLines: number, width: number, taken: number): string[] {
  const lines = [labelOf(findings[0]!)];
  for (let next = 1; next < findings.length; next++) {
    const name = labelOf(findings[next]!);
    const rest = ` and ${withCommas(findings.length - next)} more`;
    const isLastLine = lines.length === mostLines;
    const reserved = (lines.length === 1 ? taken : 0) + (isLastLine && next < findings.length - 1 ? rest.length : 0);
    const line = lines.pop()!;
    if (reserved + line.length + name.length + 3 <= width) lines.push(`${line}, ${name}`);
    else if (isLastLine) return [...lines, line + rest];
    else lines.push(`${line},`, name);
  }
  return lines;
}
