/** The table at the end of a long report: what there is to do, without scrolling back. */
import { groupBy } from '../model/collections.js';
import type { Finding } from '../model/finding.js';
import { countOf } from '../model/phrases.js';
import type { Listing } from '../model/report.js';
import { mostSevereFirst } from './finding-parts.js';
import { foldByCause, heightOf } from './fold/blocks.js';

/** A report is long with more findings than this, or more lines when it is folded. */
const LONG = 50;
const MOST_ROWS = 16;

/** It has no rows if the report is short, or has only one cause. */
export function causeListing(findings: readonly Finding[]): Listing {
  const isLong = findings.length > LONG || foldByCause(findings).reduce((sum, each) => sum + heightOf(each), 0) > LONG;
  const causes = isLong ? causesOf(findings) : [];
  const [shown, rest] =
    causes.length > MOST_ROWS ? [causes.slice(0, MOST_ROWS - 1), causes.slice(MOST_ROWS - 1)] : [causes, []];
  const rows = shown.map((run) => [run[0]!.severity, run[0]!.rule, run.length, describeCause(run)]);
  if (rest.length > 0) rows.push(['', '', rest.flat().length, `with ${countOf(rest.length, 'other cause')}`]);
  return { title: 'Causes', columns: ['Severity', 'Rule', 'Count', 'Cause'], rows: rows.length > 1 ? rows : [] };
}

/** The most severe first, and of those the largest. A rule's findings that share their cause with no other are one. */
function causesOf(findings: readonly Finding[]): Finding[][] {
  return [...groupBy(mostSevereFirst(findings), ({ severity }) => severity).values()].flatMap((ofSeverity) => {
    const runs = [...groupBy(ofSeverity, (each) => (each.group ? `${each.rule} ${each.group}` : each)).values()];
    const loners = groupBy(runs.filter(({ length }) => length === 1).flat(), ({ rule }) => rule);
    return [...runs.filter(({ length }) => length > 1), ...loners.values()].sort((a, b) => b.length - a.length);
  });
}

function describeCause([first, second]: Finding[]): string {
  if (!second) return first!.message;
  return first!.group && first!.group === second.group ? first!.group : 'findings, each with a cause of its own';
}
