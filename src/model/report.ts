import type { Finding } from './finding.js';
import type { HeaderScope } from './header-scope.js';
import type { Severity } from './rule.js';

export interface Summary {
  headers: number;
  /** The declarations that need a symbol. */
  declarations: number;
  /** The symbols that the binaries offer to a link. */
  symbols: number;
  /** `diff`: the public types whose layouts were compared, and those whose layouts are not known in full. */
  layouts?: number;
  unknownLayouts?: number;
  /** `check`: the declarations whose types were held against debug information. */
  comparedByType?: number;
  /** `check`: the kind of debug information that the binaries have. Only DWARF is read. */
  debugInfo?: 'dwarf' | 'pdb' | 'absent' | 'off';
  errors: number;
  warnings: number;
  notes: number;
  /** Findings left out because an ignore matches them. */
  ignored?: number;
  /** Findings left out because the baseline lists them. */
  baselined?: number;
}

/** One binary that was read. */
export interface LibrarySummary {
  file: string;
  description: string;
  arch: string;
  members: number;
  symbols: number;
}

export interface HeaderCoverage {
  file: string;
  declarations: number;
  /** Those that every build can link. */
  defined: number;
}

/** `counts[a][b]` names are defined by both `libraries[a]` and `libraries[b]`. */
export interface ClashMatrix {
  libraries: string[];
  counts: number[][];
}

/** Something asked for besides findings, such as the members that a link pulls in. */
export interface Listing {
  title: string;
  /** If absent, each row is one line of text. */
  columns?: string[];
  rows: (string | number)[][];
}

/** What every job that judges something returns; `--format json` prints it as it is. */
export interface Report {
  schemaVersion: 1;
  command: 'check' | 'clash' | 'link' | 'diff';
  findings: Finding[];
  summary: Summary;
  libraries: LibrarySummary[];
  coverage?: HeaderCoverage[];
  /** Whose each header is, and why. */
  scope?: HeaderScope[];
  matrix?: ClashMatrix;
  listings?: Listing[];
}

export function countSeverities(findings: readonly Finding[]): Pick<Summary, 'errors' | 'warnings' | 'notes'> {
  const counts: Record<Severity, number> = { error: 0, warning: 0, note: 0 };
  for (const { severity } of findings) counts[severity]++;
  return { errors: counts.error, warnings: counts.warning, notes: counts.note };
}

/** The same report with other findings, and counts to match. */
export function withFindings(report: Report, findings: Finding[]): Report {
  return { ...report, findings, summary: { ...report.summary, ...countSeverities(findings) } };
}
