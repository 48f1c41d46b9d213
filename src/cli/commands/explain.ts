import type { Command } from 'commander';
import { ruleNamed, RULES } from '../../audit/rule-catalog.js';
import { readPackageFile } from '../../io/package-files.js';
import { formatRulePage } from '../../report/rule-page.js';
import { formatTable } from '../../report/text/table.js';
import { addColorFlag } from '../flags/color.js';
import { print, terminalStyle } from '../output.js';

const EXAMPLES = `
Examples:
  symaudit explain               list the rules
  symaudit explain not-exported  what it means, an example, and the fix`;

export function define(command: Command): void {
  addColorFlag(command)
    .argument('[rule]', "a rule's id, as it stands in brackets after a finding")
    .addHelpText('after', EXAMPLES)
    .action((rule?: string) => print(rule === undefined ? ruleList() : rulePage(rule)));
}

function ruleList(): string {
  const rows = Object.entries(RULES).map(([id, { severity, summary }]) => [id, severity, summary]);
  return `${formatTable(['Rule', 'Usually', 'Meaning'], rows)}\n"symaudit explain RULE" shows an example and its fix.\n`;
}

function rulePage(word: string): string {
  return formatRulePage(readPackageFile(`docs/rules/${ruleNamed(word)}.md`), terminalStyle());
}
