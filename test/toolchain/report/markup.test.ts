// Real parsers read the reports back: xmllint, and cmark-gfm, which is GitHub's own.
import { expect, test } from 'vitest';
import { formatReport } from '../../../src/audit/findings/format-report.js';
import { printable } from '../../../src/model/phrases.js';
import { HOSTILE, reportFilledWith } from '../../report/example-reports.js';
import { workspace } from '../../support/workspace.js';

test('a hostile name is the name of a JUnit case, and no more', async () => {
  const { run } = workspace({ 'a.xml': await formatReport(reportFilledWith(HOSTILE), 'junit') });
  expect(run(`xmllint --xpath 'count(//*)' a.xml`).trim()).toBe('7');
  expect(run(`xmllint --xpath 'string(//failure/../@name)' a.xml`).trim()).toBe(
    printable(HOSTILE).replace('\uffff\ud800', '\ufffd\ufffd'),
  );
});

const rendered = async (text: string) =>
  workspace({ 'a.md': await formatReport(reportFilledWith(text), 'markdown') }).run(
    'cmark-gfm --unsafe -e table -e autolink -e strikethrough -e tasklist a.md',
  );

test.each([
  HOSTILE,
  ...[
    '# a',
    '- a',
    '1. a',
    '---',
    '===',
    '```',
    '~~a~~',
    '[x] a',
    '![a](b)',
    '__a__',
    'a\\',
    '\\|',
    '<b>',
    '> a',
    '    a',
  ],
  ...['http://example.com', 'www.example.com', 'a@example.com'],
])('%j adds no element to Markdown', async (text) => {
  const tags = (html: string) => html.match(/<[^>]+>/g);
  expect(tags(await rendered(text))).toEqual(tags(await rendered('plain')));
});

test('a C++ signature reads the same in Markdown', async () => {
  expect(await rendered('k::_f_<T*, U*>(a[1] &)')).toContain('<li>k::_f_&lt;T*, U*&gt;(a[1] &amp;)</li>');
});
