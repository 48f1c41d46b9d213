import type { Command } from 'commander';
import { RULES } from '../../audit/rule-catalog.js';
import { readPackageFile } from '../../io/package-files.js';
import { InputError } from '../../model/errors.js';
import { listOf } from '../../model/phrases.js';
import { isRuleId } from '../../model/rule.js';
import { nearestSpelling } from '../../model/spelling.js';
import { formatRulePage } from '../../report/rule-page.js';
import { formatTable } from '../../report/text-table.js';
import { print, terminalStyle } from '../output.js';

const EXAMPLES = `
Examples:
  symaudit explain               list the rules
  symaudit explain not-exported  what it means, an example, and the fix`;

export function define(command: Command): void {
  command
    .argument('[rule]', "a rule's id, as it stands in brackets after a finding")
    .addHelpText('after', EXAMPLES)
    .action((rule?: string) => print(rule === undefined ? ruleList() : rulePage(rule)));
}

function ruleList(): string {
  const rows = Object.entries(RULES).map(([id, { severity, summary }]) => [id, severity, summary]);
  return `${formatTable(['Rule', 'Usually', 'Meaning'], rows)}\n"symaudit explain RULE" shows an example and its fix.\n`;
}

function rulePage(word: string): string {
  // The id may be pasted with its brackets.
  const id = word.replace(/^\[(.*)\]$/, '$1');
  if (!isRuleId(id, RULES)) throw new InputError(`${word}: no such rule; ${adviceFor(id)}`);
  return formatRulePage(readPackageFile(`docs/rules/${id}.md`), terminalStyle());
}

function adviceFor(word: string): string {
  const ids = Object.keys(RULES);
  const nearest = nearestSpelling(word, ids, 3);
  const guesses = nearest ? [nearest] : ids.filter((id) => word.length > 2 && id.includes(word.toLowerCase()));
  return guesses.length > 0 ? `did you mean ${listOf(guesses, Infinity, 'or')}?` : '"symaudit explain" lists them';
}
