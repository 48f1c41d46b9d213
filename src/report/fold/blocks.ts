/** The folding that text, Markdown and HTML share: by cause, then by header, then down to a length that people read. */
import { groupBy } from '../../model/collections.js';
import type { Finding } from '../../model/finding.js';
import { countOf } from '../../model/phrases.js';
import { SEVERITIES } from '../../model/rule.js';
import { causeOf, commonParts } from './causes.js';
import { MOST_LINES_OF_NAMES, type Row, rowsOf } from './rows.js';
import { layoutLines } from '../text/side-by-side.js';

/** One finding, or several under one heading. */
export interface Block {
  heading: Finding;
  findings: Finding[];
  /** Empty for one finding, which is its own heading. */
  rows: Row[];
}

const FOLD_FROM = { error: 4, warning: 3, note: 2 };
const MOST_BLOCKS_OF_A_RULE = { error: Infinity, warning: 6, note: 6 };
/** With the tables at its end, a report then stays under 300 lines. */
const MOST_LINES = 230;
const DEFAULT_WIDTH = 100;

export function singleBlock(finding: Finding): Block {
  return { heading: finding, findings: [finding], rows: [] };
}

/** A block for each cause, where its first finding stood. */
export function foldByCause(findings: readonly Finding[], width = DEFAULT_WIDTH): Block[] {
  const runs = groupBy(findings, (finding) => causeOf(finding) || finding);
  return findings.flatMap((finding) => {
    const run = runs.get(causeOf(finding) || finding)!;
    if (!finding.group || !isWorthFolding(run)) return singleBlock(finding);
    return finding === run[0] ? { heading: commonParts(run), findings: run, rows: rowsOf(run, width) } : [];
  });
}

function isWorthFolding(run: readonly Finding[]): boolean {
  return run.length >= FOLD_FROM[run[0]!.severity] || run.filter(({ inAbsentHeader }) => inAbsentHeader).length > 1;
}

/** As `foldByCause`, but the blocks of a rule that there is no room for become one, after its others. */
export function foldToFit(findings: readonly Finding[], width = DEFAULT_WIDTH): Block[] {
  const blocks = foldByCause(findings, width);
  const byRule = [...groupBy(blocks, ({ heading }) => `${heading.severity} ${heading.rule}`).values()];
  const shown = blocksThatFit(byRule);
  const surplusAfter = new Map<Block, Block>();
  for (const ofRule of byRule) {
    const surplus = ofRule.filter((block) => !shown.has(block));
    const last = ofRule.findLast((block) => shown.has(block))!;
    if (surplus.length === 1) shown.add(surplus[0]!);
    if (surplus.length > 1) surplusAfter.set(last, surplusBlock(surplus, width));
  }
  return blocks.filter((block) => shown.has(block)).flatMap((block) => [block, surplusAfter.get(block) ?? []].flat());
}

/** Every rule keeps its largest block. The rest of the room goes to errors first, and to each rule in turn. */
function blocksThatFit(byRule: readonly Block[][]): Set<Block> {
  const shown = new Set<Block>();
  const waiting: { block: Block; severity: number; turn: number }[] = [];
  let room = MOST_LINES;
  for (const ofRule of byRule) {
    const [largest, ...others] = [...ofRule].sort((a, b) => b.findings.length - a.findings.length);
    const { severity } = largest!.heading;
    shown.add(largest!);
    room -= heightOf(largest!) + (others.length > 0 ? MOST_LINES_OF_NAMES[severity] : 0);
    for (const [turn, block] of others.slice(0, MOST_BLOCKS_OF_A_RULE[severity] - 1).entries())
      waiting.push({ block, severity: SEVERITIES.indexOf(severity), turn });
  }
  for (const { block } of waiting.sort((a, b) => a.severity - b.severity || a.turn - b.turn)) {
    room -= heightOf(block);
    if (room < 0) break;
    shown.add(block);
  }
  return shown;
}

function surplusBlock(blocks: readonly Block[], width: number): Block {
  const findings = blocks.flatMap((block) => block.findings);
  const message = `and ${countOf(findings.length, `more ${findings[0]!.severity}`)} of this kind`;
  const heading = commonParts(findings);
  // These have several causes, so the advice for the first is no example for the rest.
  const help = heading.help === findings[0]!.help ? heading.help : undefined;
  return { heading: { ...heading, message, help }, findings, rows: rowsOf(findings, width) };
}

/** Its lines in a terminal, with the empty one after it. */
export function heightOf({ heading: { details = [], layouts, help, locations }, rows }: Block): number {
  const frame = locations[0]?.sourceLine === undefined ? 0 : 2;
  const table = layouts ? layoutLines(layouts).length : 0;
  return rows.reduce((sum, { lines }) => sum + lines.length, 2 + frame + table + details.length + (help ? 1 : 0));
}
