import { groupBy } from '../../model/collections.js';
import type { Finding } from '../../model/finding.js';
import { listOf, withCommas } from '../../model/phrases.js';
import { labelOf, uncapitalize } from '../finding-parts.js';

const MOST_NAMES = 30;

/** Equal for findings that have one cause. */
export function causeOf({ severity, rule, group }: Finding): string | undefined {
  return group && `${severity} ${rule} ${group}`;
}

/** For annotations: each run of `least` or more with one cause becomes one. Those at a line stay, to mark that line. */
export function foldCauses(findings: readonly Finding[], least: number): Finding[] {
  const runs = groupBy(
    findings,
    (finding) => (finding.locations[0]?.line === undefined && causeOf(finding)) || finding,
  );
  return [...runs.values()].flatMap((run) => (run.length >= least ? [folded(run)] : run));
}

function folded(run: Finding[]): Finding {
  const common = commonParts(run);
  const names = run.map(labelOf);
  return { ...common, details: [listOf(names, MOST_NAMES), ...(common.details ?? [])] };
}

/** A heading for findings of one group, with the details and file that they all have. */
export function commonParts(run: readonly Finding[]): Finding {
  const first = run[0]!;
  const file = first.locations[0]?.file;
  return {
    ...first,
    message: `${withCommas(run.length)} ${first.group}`,
    details: first.details?.filter((detail) => run.every(({ details }) => details?.includes(detail))),
    layouts: undefined,
    help: run.every(({ help }) => help === first.help) ? first.help : exampleHelp(first),
    locations: file !== undefined && run.every(({ locations }) => locations[0]?.file === file) ? [{ file }] : [],
  };
}

/** Advice that spells out each name cannot serve them all, but shows the way. */
function exampleHelp(finding: Finding): string | undefined {
  return finding.help && `For ${labelOf(finding)}: ${uncapitalize(finding.help)}`;
}
