/** One finding, as a compiler would write it. */
import type { Finding, Location } from '../../model/finding.js';
import { printable } from '../../model/phrases.js';
import { uncapitalize } from '../finding-parts.js';
import { layoutLines } from './side-by-side.js';
import type { Paint, Palette } from './style.js';

const MAX_FRAME_WIDTH = 140;

export function placeText({ file, line, column, member }: Location): string {
  const position = line === undefined ? '' : column === undefined ? `:${line}` : `:${line}:${column}`;
  return printable(`${file}${member === undefined ? '' : `(${member})`}${position}`);
}

export function headline({ severity, rule, message, locations: [location] }: Finding, palette: Palette): string {
  const place = location ? placeText(location) : 'symaudit';
  return `${palette.strong(`${place}:`)} ${palette[severity](`${severity}:`)} ${printable(message)} ${palette.faint(`[${rule}]`)}`;
}

export function explanation({ details = [], help }: Pick<Finding, 'details' | 'help'>, palette: Palette): string[] {
  const lines = details.map((detail) => `  ${printable(detail)}`);
  if (help) lines.push(`  ${palette.good('help:')} ${printable(uncapitalize(help))}`);
  return lines;
}

export function findingLines(finding: Finding, palette: Palette): string[] {
  const [location] = finding.locations;
  return [
    headline(finding, palette),
    ...(location ? codeFrame(location, palette[finding.severity], palette) : []),
    ...(finding.layouts ? layoutLines(finding.layouts, palette.strong).map((line) => `    ${line}`) : []),
    ...explanation(finding, palette),
  ];
}

function codeFrame({ line, column, length = 1, sourceLine }: Location, underline: Paint, { faint }: Palette): string[] {
  if (line === undefined || sourceLine === undefined) return [];
  const shown = (text: string): string => printable(text.replaceAll('\t', '    '));
  const start = (column ?? 1) - 1;
  const from = start > MAX_FRAME_WIDTH - 40 ? start - 40 : 0;
  const before = (from > 0 ? '...' : '') + shown(sourceLine.slice(from, start));
  const rest =
    shown(sourceLine.slice(start, from + MAX_FRAME_WIDTH)) + (sourceLine.length > from + MAX_FRAME_WIDTH ? '...' : '');

  const number = String(line).padStart(5);
  const code = `${faint(`${number} |`)} ${before}${rest}`.trimEnd();
  if (column === undefined) return [code];
  const marks = '^'.padEnd(Math.min(length, rest.length), '~');
  return [code, `${faint(`${' '.repeat(number.length)} |`)} ${' '.repeat(before.length)}${underline(marks)}`];
}
