import { describe, expect, test } from 'vitest';
import { formatReport } from '../../src/audit/findings/format-report.js';
import { causeListing } from '../../src/report/cause-table.js';
import { foldByCause, foldToFit } from '../../src/report/fold/blocks.js';
import { formatText } from '../../src/report/text/report.js';
import { leak, missing, reportOf } from './example-reports.js';

const gaps = (count, file, more = {}) =>
  Array.from({ length: count }, (_, n) => ({
    ...missing,
    name: `${file[0]}_${n}`,
    group: 'names are absent',
    locations: [{ file, line: n + 1, column: 5, sourceLine: 'int f(void);' }],
    ...more,
  }));
const leaks = (count) => Array.from({ length: count }, (_, n) => leak(`leak_${n}`));
const linesOf = (findings, width = 60) => formatText(reportOf(findings, { libraries: [] }), { width }).split('\n');

describe('by cause', () => {
  test.each([
    ['error', 4],
    ['warning', 3],
    ['note', 2],
  ])('%ss fold from %i', (severity, least) => {
    expect(foldByCause(gaps(least, 'a.h', { severity }))).toHaveLength(1);
    expect(foldByCause(gaps(least - 1, 'a.h', { severity }))).toHaveLength(least - 1);
  });

  test('each name keeps its place, and that of its definition', () => {
    const findings = gaps(4, 'a.h');
    findings[1].locations.push({ file: 'libk.a' }, { file: 'a.c', line: 9 });
    expect(linesOf(findings).slice(0, 7)).toEqual([
      'a.h: error: 4 names are absent [missing-definition]',
      '    a.h:1:5: a_0',
      '    a.h:2:5: a_1 (see a.c:9)',
      '    a.h:3:5: a_2',
      '    a.h:4:5: a_3',
      '  It is declared under #ifdef K_TLS.',
      '  help: define it, or remove the declaration.',
    ]);
  });

  test('advice that differs from name to name is given for the first', () => {
    const findings = gaps(4, 'a.h').map((each) => ({ ...each, help: `Add ${each.name} to k.map.` }));
    expect(linesOf(findings)).toContain('  help: for a_0: add a_0 to k.map.');
  });
});

describe('by header', () => {
  test('a large block has a row for each header, the fullest first, within the width', () => {
    const lines = linesOf([...gaps(2, 'a.h'), ...gaps(300, 'b.h')]);
    expect(lines[1]).toMatch(/^ {4}b\.h:1:5: b_0, b_1, .*,$/);
    const [, last, rest] = /b_(\d+) and (\d+) more$/.exec(lines[6]);
    expect(Number(last) + 1 + Number(rest)).toBe(300);
    expect(lines[7]).toBe('    a.h:1:5: a_0, a_1');
    expect(Math.max(...lines.slice(1, 8).map(({ length }) => length))).toBeLessThanOrEqual(60);
  });

  test('headers that there is no room for are counted', () => {
    const inHeaders = (count) => Array.from({ length: count }, (_, n) => gaps(2, `h${n}.h`)).flat();
    expect(linesOf(inHeaders(20))[20]).toBe('    h19.h:1:5: h_0, h_1');
    expect(linesOf(inHeaders(25))[20]).toBe('    and 12 more in 6 other files');
  });

  test('Markdown has the same rows', async () => {
    const markdown = await formatReport(reportOf([...gaps(2, 'a.h'), ...gaps(19, 'b.h')]), 'markdown');
    expect(markdown.match(/^ {2}- `.*?,/gm)).toEqual(['  - `b.h:1:5`: b_0,', '  - `a.h:1:5`: a_0,']);
  });
});

describe('to fit', () => {
  const manyCauses = Array.from({ length: 200 }, (_, n) => gaps(4 + n, `h${n}.h`, { group: `have cause ${n}` })).flat();
  const findings = [...manyCauses, ...gaps(500, 'z.h', { rule: 'not-exported', group: undefined }), ...leaks(1)];

  test('a report stays under 300 lines, and every finding is in one block', () => {
    expect(linesOf(findings).length).toBeLessThan(300);
    const folded = foldToFit(findings).flatMap((block) => block.findings);
    expect([folded.length, new Set(folded).size]).toEqual([findings.length, findings.length]);
  });

  test('the largest causes are kept, and no rule is crowded out', () => {
    const text = linesOf(findings).join('\n');
    expect(text).toContain('error: 203 have cause 199');
    expect(text).not.toContain('error: 4 have cause 0');
    expect(text).toContain('z.h:2:5: error: ');
    expect(text).toContain('warning: leak_0 is exported');
  });
});

describe('the table of causes', () => {
  test('counts every finding, the errors first and then the largest', () => {
    const loners = gaps(3, 'c.h', { group: undefined });
    const single = gaps(1, 'd.h', { rule: 'not-exported', message: 'd_0 is static' });
    expect(causeListing([...leaks(60), ...single, ...loners, ...gaps(5, 'a.h')]).rows).toEqual([
      ['error', 'missing-definition', 5, 'names are absent'],
      ['error', 'missing-definition', 3, 'findings, each with a cause of its own'],
      ['error', 'not-exported', 1, 'd_0 is static'],
      ['warning', 'undeclared-export', 60, 'names are exported and declared nowhere'],
    ]);
  });

  test('is left out of a short report, and of one with one cause', () => {
    expect(causeListing([missing, ...leaks(49)]).rows).toEqual([]);
    expect(causeListing([missing, ...leaks(50)]).rows).toHaveLength(2);
    expect(causeListing([...gaps(10, 'a.h', { group: undefined }), ...leaks(1)]).rows).toHaveLength(2);
    expect(causeListing(leaks(500)).rows).toEqual([]);
  });

  test.each(['text', 'markdown', 'html'])('ends a long report in %s', async (format) => {
    const output = await formatReport(reportOf([missing, ...leaks(60)]), format);
    expect(output.slice(output.lastIndexOf('ELF archive'))).toMatch(/Severity[^]*Count[^]*\b60\b/);
  });
});
