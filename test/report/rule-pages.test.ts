import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../src/rules/index.js';
import { formatRulePage } from '../../src/report/rule-page.js';
import { PROJECT_ROOT, workspace } from '../support/workspace.js';

const folder = join(PROJECT_ROOT, 'docs/rules');
const page = (name: string) => readFileSync(join(folder, `${name}.md`), 'utf8');
const ids = Object.keys(RULES);

test('every rule has a page, and every page a rule', () => {
  expect(readdirSync(folder).sort()).toEqual(['README', ...ids].map((name) => `${name}.md`).sort());
});

test.each(ids)('the page of %s has an example and a fix, and loses no code in a terminal', (id) => {
  expect(page(id).match(/^#+ .*/gm)).toEqual([`# ${id}`, '## Example', '## Fix']);
  const printed = formatRulePage(page(id));
  for (const [, code] of page(id).matchAll(/^```\w+\n(.*?)\n```$/gms))
    for (const line of code.split('\n')) expect(printed).toContain(line);
  expect(printed).not.toMatch(/```|\]\(|\| ---/);
});

test('the index lists the rules as the catalogue does', () => {
  const rows = [...page('README').matchAll(/^\| \[(.*?)\]\(\1\.md\) +\| (\w+) +\| (.*?) +\|$/gm)];
  expect(Object.fromEntries(rows.map(([, id, severity, summary]) => [id, { severity, summary }]))).toEqual(RULES);
});

test('a page is wrapped to the terminal, and its code is not', () => {
  const markdown =
    '# a\n\nOne two\nthree [b](b.md) [c](../c.md)\n\n- four five six seven\n- eight\n\n## Fix\n\n```sh\ncc -c one.c two.c\n\nar\n```\n';
  expect(formatRulePage(markdown, { width: 16 })).toBe(
    'a\n\nOne two three b\nc (docs/c.md)\n\n- four five six\n  seven\n- eight\n\nFIX\n\n    $ cc -c one.c two.c\n\n    $ ar\n',
  );
});

test('a table becomes a list, since it would not fit', () => {
  const markdown = '| Cause | Sign     |\n| ----- | -------- |\n| One   | [a](a.md) b c d |\n| Two   | e        |\n';
  expect(formatRulePage(markdown, { width: 13 })).toBe('- Cause: One\n  Sign: a b c\n  d\n- Cause: Two\n  Sign: e\n');
});

test('explain prints a page, or lists the rules', () => {
  const { symaudit } = workspace();
  expect(symaudit('explain', '[not-pic]').stdout).toBe(formatRulePage(page('not-pic')));
  expect(symaudit('explain').stdout.match(/^[a-z-]+(?= {2})/gm)).toEqual(ids);
});

test.each([
  ['missing_defintion', 'did you mean missing-definition?'],
  ['duplicate', 'did you mean duplicate-definition or duplicate-member?'],
  ['../../README', '"symaudit explain" lists them'],
])('explain %s is refused', (word, advice) => {
  expect(workspace().symaudit('explain', word)).toMatchObject({
    status: 2,
    stderr: `symaudit: ${word}: no such rule; ${advice}\n`,
  });
});
