import { InputError } from '../../model/errors.js';
import { listOf } from '../../model/phrases.js';
import { SEVERITIES } from '../../model/rule.js';
import type { Policy } from '../../project/config.js';
import { ruleNamed } from '../rule-catalog.js';

const CHOICES: readonly string[] = [...SEVERITIES, 'off'];

/** The severities that a user gave, unless one names no rule or no severity. */
export function checkedSeverities(given: Record<string, string> = {}): Policy['severities'] {
  const entries = Object.entries(given).map(([word, severity]) => {
    const id = ruleNamed(word);
    if (CHOICES.includes(severity)) return [id, severity];
    throw new InputError(`--rule ${id}=${severity}: after the = comes ${listOf(CHOICES, Infinity, 'or')}`);
  });
  return Object.fromEntries(entries);
}
