import type { Finding } from '../model/finding.js';
import { isLinkable, type Library } from '../model/library.js';
import { countSeverities, type LibrarySummary, type Report } from '../model/report.js';

/** A report of findings, in the order given, with the counts of what was read. */
export function makeReport(
  command: Report['command'],
  findings: Finding[],
  libraries: readonly Library[],
  { headers, declarations } = { headers: 0, declarations: 0 },
): Report {
  const summaries = libraries.map(summarize);
  const symbols = summaries.reduce((total, library) => total + library.symbols, 0);
  return {
    schemaVersion: 1,
    command,
    findings,
    summary: { headers, declarations, symbols, ...countSeverities(findings) },
    libraries: summaries,
  };
}

function summarize(library: Library): LibrarySummary {
  let symbols = 0;
  for (const member of library.members) {
    for (const symbol of member.symbols) if (!symbol.isBookkeeping && isLinkable(symbol, library)) symbols++;
  }
  const { path: file, description, slice, target, members } = library;
  return { file, description, arch: slice ?? target.arch, members: members.length, symbols };
}
