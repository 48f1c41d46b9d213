// Copies the built list of rules into the config's schema and the index of the rules' pages.
import { readFileSync, writeFileSync } from 'node:fs';
import { RULES } from '../dist/index.js';

const SEVERITIES = ['error', 'warning', 'note'];
const ids = Object.keys(RULES).sort();

function replaceIn(path, pattern, replacement) {
  const text = readFileSync(path, 'utf8');
  if (!pattern.test(text)) throw new Error(`${path}: its list of rules was not found`);
  const updated = text.replace(pattern, () => replacement);
  if (updated !== text) writeFileSync(path, updated);
}

/** Aligned as Prettier would. */
function markdownTable(titles, rows) {
  const widths = titles.map((_, column) => Math.max(...[titles, ...rows].map((row) => row[column].length)));
  return [titles, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`)
    .join('');
}

const items = ids.map((id) => `\n        "${id}"`).join(',');
replaceIn('schemas/config.schema.json', /(?<="rule": \{\s*"enum": \[)[^\]]*/, `${items}\n      `);

const rows = SEVERITIES.flatMap((severity) =>
  ids.filter((id) => RULES[id].severity === severity).map((id) => [`[${id}](${id}.md)`, severity, RULES[id].summary]),
);
replaceIn('docs/rules/README.md', /(^\|.*\r?\n)+/m, markdownTable(['Rule', 'Usually', 'Meaning'], rows));
