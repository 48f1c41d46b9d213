import { listOf } from '../model/phrases.js';
import type { Ignore, IgnoreComment } from '../model/policy.js';
import type { Draft, Rule } from './rule.js';

export const unusedIgnore: Rule<'unused-ignore'> = {
  id: 'unused-ignore',
  severity: 'warning',
  summary: 'An ignore that matches no finding',
  policy: ({ ignores, comments }) => [...ignores.map(describeIgnore), ...comments.map(describeComment)],
};

function describeIgnore({ rules, names, headers, reason, location }: Ignore): Draft {
  const subjects = names ?? headers ?? rules ?? [];
  const ofRules = rules && rules !== subjects ? ` of ${listOf(rules, 4, 'or')}` : '';
  return {
    name: subjects.join(', '),
    message: `the ignore of ${listOf(subjects)} matches no finding${ofRules}`,
    details: [`Its reason was "${reason}".`],
    help: 'Delete the ignore, or correct it if it is misspelt.',
    locations: [location],
  };
}

function describeComment({ rules, flaw, subject, location }: IgnoreComment): Draft {
  return {
    name: subject ?? 'symaudit-ignore',
    message: `this symaudit-ignore comment ${flaw ?? `matches no finding of ${listOf(rules, 4, 'or')}`}`,
    help: flaw
      ? 'Write it as "symaudit-ignore RULE: reason".'
      : 'Delete the comment, or move it to the line above the declaration that it is for.',
    locations: [location],
  };
}
