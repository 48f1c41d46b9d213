import type { ExportList } from '../../model/export-list.js';
import type { Finding } from '../../model/finding.js';
import type { Evidence } from '../check/evidence.js';
import { applyRules, type Draft, type Rule } from '../old-rule.js';
import { type AppliedList, applyList } from '../../exports/applied-list.js';
import { undefinedEntries, variablesWithoutData } from './list-entries.js';
import { explainByOmission, omissions } from './list-omissions.js';

/** An export list that names what nothing defines, or leaves out what the headers declare. */
const exportList: Rule<{ lists: AppliedList[]; evidence: Evidence }> = {
  id: 'export-list',
  *check({ lists, evidence }) {
    for (const list of lists) {
      const drafts = [...undefinedEntries(list, evidence), ...variablesWithoutData(list, evidence)];
      yield* drafts.map((draft): Draft => (list.isForeign ? { ...draft, severity: 'warning' } : draft));
    }
    yield* omissions(lists, evidence);
  },
};

/** The faults of the lists. Those of the `earlier` findings that a list is the cause of are told so. */
export function auditExportLists(
  exportLists: readonly ExportList[],
  evidence: Evidence,
  earlier: readonly Finding[],
): Finding[] {
  const lists = exportLists.map((list) => applyList(list, evidence.build));
  explainByOmission(earlier, lists, evidence.build);
  return applyRules([exportList], { lists, evidence });
}
