/** Keeps a long report readable: findings of one cause become one block, and long runs of one warning are cut. */
import { groupBy } from '../model/collections.js';
import type { Finding } from '../model/finding.js';
import { countOf, printable, withCommas } from '../model/phrases.js';
import { causeOf, commonParts } from './fold-causes.js';
import { explanation, findingLines, headline, placeText } from './text-finding.js';
import type { Palette } from './text-style.js';

const FOLD_FROM = { error: 4, warning: 3, note: 2 };
const MOST_BLOCKS_OF_ONE_WARNING = 6;
const MOST_LISTED_PLACES = { error: 25, warning: 8, note: 4 };
const MOST_LINES_OF_NAMES = { error: 6, warning: 3, note: 2 };

export interface FoldedText {
  blocks: string[][];
  /** Whether `--verbose` would show more. */
  isFolded: boolean;
}

export function foldFindings(findings: readonly Finding[], palette: Palette, width: number): FoldedText {
  const causes = [...groupBy(findings, (finding) => causeOf(finding) || finding).values()];
  const runs = causes.flatMap((run) =>
    run.length >= FOLD_FROM[run[0]!.severity] ? [run] : run.map((finding) => [finding]),
  );
  const position = new Map(runs.map((run) => [run[0]!, run]));
  const ordered = findings.map((finding) => position.get(finding)).filter((run) => run !== undefined);

  const ofOneKind = groupBy(ordered, (run) => `${run[0]!.severity} ${run[0]!.rule}`);
  const replaced = new Map<Finding[], string[]>();
  for (const sameKind of ofOneKind.values()) {
    if (sameKind[0]![0]!.severity === 'error' || sameKind.length <= MOST_BLOCKS_OF_ONE_WARNING + 1) continue;
    const surplus = sameKind.slice(MOST_BLOCKS_OF_ONE_WARNING);
    for (const run of surplus) replaced.set(run, []);
    replaced.set(surplus[0]!, surplusBlock(surplus.flat(), palette, width));
  }

  const blocks = ordered.map(
    (run) => replaced.get(run) ?? (run.length > 1 ? groupBlock(run, palette, width) : findingLines(run[0]!, palette)),
  );
  return {
    blocks: blocks.filter((block) => block.length > 0),
    isFolded: replaced.size > 0 || ordered.length < findings.length,
  };
}

function groupBlock(run: Finding[], palette: Palette, width: number): string[] {
  const common = commonParts(run);
  const members = run[0]!.locations[0]?.line === undefined ? nameLines(run, width) : placeLines(run);
  return [headline(common, palette), ...members, ...explanation(common, palette)];
}

function surplusBlock(rest: Finding[], palette: Palette, width: number): string[] {
  const message = `and ${countOf(rest.length, `more ${rest[0]!.severity}`)} of this kind`;
  return [headline({ ...commonParts(rest), message }, palette), ...nameLines(rest, width)];
}

function labelOf(finding: Finding): string {
  return printable(finding.signature ?? finding.name);
}

function placeLines(run: readonly Finding[]): string[] {
  const lines = run
    .slice(0, MOST_LISTED_PLACES[run[0]!.severity])
    .map((finding) => `    ${placeText(finding.locations[0]!)}: ${labelOf(finding)}`);
  return run.length > lines.length ? [...lines, `    and ${withCommas(run.length - lines.length)} more`] : lines;
}

function nameLines(run: readonly Finding[], width: number): string[] {
  const lines: string[] = [];
  let next = 0;
  while (next < run.length && lines.length < MOST_LINES_OF_NAMES[run[0]!.severity]) {
    let line = `    ${labelOf(run[next++]!)}`;
    while (next < run.length && line.length + labelOf(run[next]!).length + 3 <= width)
      line += `, ${labelOf(run[next++]!)}`;
    lines.push(next < run.length ? `${line},` : line);
  }
  return next < run.length ? [...lines, `    and ${withCommas(run.length - next)} more`] : lines;
}
