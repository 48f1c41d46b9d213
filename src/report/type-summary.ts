import { countOf, withCommas } from '../model/phrases.js';
import type { Report } from '../model/report.js';

/** How many declarations were compared by type, or why none was. Nothing if there are none to compare. */
export function typeSummaryLine({ summary, libraries }: Report): string | undefined {
  const { debugInfo, comparedByType = 0, declarations } = summary;
  if (debugInfo === undefined || declarations === 0) return undefined;
  if (comparedByType > 0)
    return `Compared ${withCommas(comparedByType)} of ${countOf(declarations, 'declaration')} by type, from debug information.`;
  const isDylib = libraries.some(({ description }) => description === 'Mach-O shared library');
  const reasons = {
    off: 'it is turned off',
    pdb: "PDB files are not read, only DWARF, as MinGW's -g writes it",
    absent: `there is none; build with -g${isDylib ? ' and run dsymutil' : ''}`,
    dwarf: 'it describes none of the declarations; a full -g would',
  };
  return `Types were not compared with debug information: ${reasons[debugInfo]}.`;
}
