/** The command line may not import the rules, so it takes their catalog from here. */
import { InputError } from '../model/errors.js';
import { listOf } from '../model/phrases.js';
import { isRuleId, type RuleId } from '../model/rule.js';
import { nearestSpelling } from '../model/spelling.js';
import { RULES } from '../rules/index.js';

export { RULES };

/** The rule that a user names. Its id may be pasted with the brackets that it has in a report. */
export function ruleNamed(word: string): RuleId {
  const id = word.replace(/^\[(.*)\]$/, '$1');
  if (!isRuleId(id, RULES)) throw new InputError(`${word}: no such rule; ${adviceFor(id)}`);
  return id;
}

function adviceFor(word: string): string {
  const ids = Object.keys(RULES);
  const nearest = nearestSpelling(word, ids, 3);
  const guesses = nearest ? [nearest] : ids.filter((id) => word.length > 2 && id.includes(word.toLowerCase()));
  return guesses.length > 0 ? `did you mean ${listOf(guesses, Infinity, 'or')}?` : '"symaudit explain" lists them';
}
