import type { Finding } from '../../src/model/finding.js';
import { countSeverities, type Report } from '../../src/model/report.js';

export const missing: Finding = {
  rule: 'missing-definition',
  severity: 'error',
  name: 'k_tune',
  symbol: 'k_tune',
  message: 'k_tune is declared, but libk.a does not define it',
  details: ['It is declared under #ifdef K_TLS.'],
  help: 'Define it, or remove the declaration.',
  locations: [
    { file: 'include/k.h', line: 14, column: 5, length: 6, sourceLine: 'int k_tune(int level);' },
    { file: 'libk.a' },
  ],
};

export const leak = (name: string): Finding => ({
  rule: 'undeclared-export',
  severity: 'warning',
  name,
  symbol: name,
  message: `${name} is exported, but no header declares it`,
  help: 'Make it static.',
  locations: [{ file: 'libk.a', member: 'k.o' }],
  group: 'names are exported and declared nowhere',
});

export const advice: Finding = {
  rule: 'version-info',
  severity: 'note',
  name: '3:0:1',
  message: 'the next version is 3:0:1',
  locations: [],
};

export function reportOf(findings: Finding[], more: Partial<Report> = {}): Report {
  return {
    schemaVersion: 1,
    command: 'check',
    findings,
    summary: { headers: 1, declarations: 4, symbols: 3, ...countSeverities(findings) },
    libraries: [{ file: 'libk.a', description: 'ELF archive', arch: 'x86_64', members: 1, symbols: 3 }],
    ...more,
  };
}

/** Markup of every kind that a report is written in, and characters that a terminal would obey. */
export const HOSTILE =
  '</script><img src=x onerror="document.title=1">]]><!--&amp;\'`` | [a](b) *c* {0} %0A,@d\n::error::e\r\x1b[2J\x9b\u202e\0\uffff\ud800';

/** A report with `text` wherever a user's files can put some. */
export function reportFilledWith(text: string): Report {
  const file = `in/${text}`;
  const finding: Finding = {
    rule: 'missing-definition',
    severity: 'error',
    name: text,
    symbol: `_${text}`,
    signature: text,
    message: text,
    details: [text],
    layouts: {
      left: { title: text, size: 1 },
      right: { title: text },
      rows: [{ left: { position: text, text, bitOffset: 0, bitSize: 8 }, isChanged: true }],
    },
    help: text,
    locations: [
      { file, line: 1, column: 2, length: 3, sourceLine: text },
      { file: `/out/${text}`, member: text },
    ],
  };
  return reportOf([finding], {
    libraries: [{ file, description: text, arch: text, members: 1, symbols: 1 }],
    coverage: [{ file, declarations: 2, defined: 1 }],
    matrix: {
      libraries: [file, `/out/${text}`],
      counts: [
        [0, 1],
        [1, 0],
      ],
    },
    listings: [
      { title: text, rows: [[text]] },
      { title: text, columns: [text], rows: [[text]] },
    ],
  });
}

/** 10,000 findings: one in ten is an error, and these are spread over 25 headers. */
export function largeReport(): Report {
  const headerOf = (index: number) => `include/k/part${index % 25}.h`;
  const gaps = Array.from({ length: 1000 }, (_, index): Finding => {
    const name = `k_gap_${index}`;
    const sourceLine = `int ${name}(void);`;
    const location = { file: headerOf(index), line: index + 1, column: 5, length: name.length, sourceLine };
    const message = `${name} is declared, but libk.a does not define it`;
    return { ...missing, name, symbol: name, message, locations: [location] };
  });
  const leaks = Array.from({ length: 9000 }, (_, index) => leak(`k_leak_${index}`));
  const coverage = Array.from({ length: 25 }, (_, index) => ({
    file: headerOf(index),
    declarations: 40 + index * 30,
    defined: index * 30,
  }));
  return reportOf([...leaks, ...gaps], { coverage });
}
