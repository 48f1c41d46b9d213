/** Judges one build against its headers. */
import { applyList } from '../../exports/applied-list.js';
import type { MatchedBuild } from '../../match/provider.js';
import type { HeaderSet } from '../../model/declaration.js';
import type { ExportList } from '../../model/export-list.js';
import { withSourceLines } from '../../model/source-lines.js';
import type { CheckContext } from '../../rules/check-context.js';
import { applyRules } from '../../rules/index.js';
import type { BuildFindings } from '../findings/merge.js';
import type { CheckOptions } from '../options.js';

export interface BuildAudit extends BuildFindings {
  headers: HeaderSet;
}

interface BuildInputs extends Pick<CheckContext, 'relatives' | 'sources' | 'types'> {
  exportLists: ExportList[];
}

export function auditBuild(matched: MatchedBuild, inputs: BuildInputs, options: CheckOptions): BuildAudit {
  const { headers, build } = matched;
  const findings = applyRules('check', {
    ...matched,
    exportLists: inputs.exportLists.map((list) => applyList(list, build)),
    prefixes: options.prefixes ?? [],
    relatives: inputs.relatives,
    sources: inputs.sources,
    types: inputs.types,
  });
  return { headers, build, findings: withSourceLines(findings, headers.files) };
}
