import { auditBuild } from '../../../src/audit/check/audit-build.js';
import { sortFindings } from '../../../src/audit/findings/merge.js';
import { matchInScope } from '../../../src/audit/scope/match-in-scope.js';
import { relativesOf } from '../../../src/linker/relatives.js';
import { splitIntoBuilds } from '../../../src/symbols/build.js';
import { type Files, machineWith } from '../../headers/preprocess/support.js';
import { libraries, withSymbols } from '../../support/link-records.js';

/** Audits headers against libraries written as text. `texts` may give a library's bytes too. Only `*_count` is data. */
export async function audit(texts: Files, headers: string[], given: Record<string, string | string[]>, more = {}) {
  const files = machineWith({ ...Object.fromEntries(Object.keys(given).map((path) => [path, ''])), ...texts });
  const options = { paths: headers, ...more };
  const builds = splitIntoBuilds(libraries(given).map((each) => withSymbols(each, { kind: 'function' })));
  for (const symbol of builds.flat().flatMap(({ members }) => members.flatMap(({ symbols }) => symbols)))
    if (symbol.name.endsWith('_count')) symbol.kind = 'data';
  const { matched, scope } = await matchInScope(files, { headers, bindings: [] }, builds, options);
  const relatives = relativesOf(files, builds[0], builds);
  const findings = sortFindings(auditBuild(matched[0], { relatives, exportLists: [] }, options).findings);
  return {
    scope,
    findings,
    roles: Object.fromEntries(scope.map(({ file, role }) => [file.replace(/^.*[/\\]/, ''), role])),
    headings: findings.map(({ severity, rule, name }) => `${severity} ${rule} ${name}`),
  };
}
