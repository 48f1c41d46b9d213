import type { Finding } from '../../model/finding.js';
import { forEachSymbol, isLinkable, type Library } from '../../model/library.js';
import { countSeverities, type LibrarySummary, type Report } from '../../model/report.js';

/** A report of findings, in the order given, with the counts of what was read. */
export function makeReport(
  command: Report['command'],
  findings: Finding[],
  libraries: readonly Library[],
  { headers, declarations } = { headers: 0, declarations: 0 },
): Report {
  // `clash` reads only some of the inline and template copies, so it counts none.
  const summaries = libraries.map((library) => summarize(library, command !== 'clash'));
  const symbols = summaries.reduce((total, library) => total + library.symbols, 0);
  return {
    schemaVersion: 1,
    command,
    findings,
    summary: { headers, declarations, symbols, ...countSeverities(findings) },
    libraries: summaries,
  };
}

function summarize(library: Library, countsCopies: boolean): LibrarySummary {
  let symbols = 0;
  forEachSymbol([library], (symbol) => {
    if ((countsCopies || !symbol.isMergeable) && !symbol.isBookkeeping && isLinkable(symbol, library)) symbols++;
  });
  const { path: file, description, slice, target, members } = library;
  return { file, description, arch: slice ?? target.arch, members: members.length, symbols };
}
