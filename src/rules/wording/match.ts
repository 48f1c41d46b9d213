/** What all findings about a declaration have in common. */
import type { Matching } from '../../match/matching.js';
import { unique } from '../../model/collections.js';
import type { Declaration } from '../../model/declaration.js';
import { locationOf } from '../../model/finding.js';
import type { CodeItem } from '../../model/inline-code.js';
import type { Cause, Match } from '../../model/match.js';
import { fileNameOf, sentences } from '../../model/phrases.js';
import type { Severity } from '../../model/rule.js';
import type { Draft } from '../rule.js';

export type ExplainedMatch = Match & { cause: Cause };

/** The faults whose cause is of this category. */
export function faultsBy(category: Cause['category'], { matches }: Matching): ExplainedMatch[] {
  return [...matches.values()].filter(
    (match): match is ExplainedMatch => match.isFault && match.cause?.category === category,
  );
}

/** "k_open is declared", "k::put(char) is declared", "k_open is bound through koffi". */
export function subjectOf({ name, cpp, binding }: Declaration): string {
  return `${cpp?.text ?? name} is ${binding === undefined ? 'declared' : `bound through ${binding}`}`;
}

/** A finding that says what the cause says. */
export function describeCause(match: ExplainedMatch): Draft {
  const { declaration, cause } = match;
  const { declared, found, details, help, group } = cause;
  const subject = declared
    ? `${declaration.cpp?.text ?? declaration.name} is declared ${declared}`
    : subjectOf(declaration);
  const definers = cause.category === 'unreachable' ? cause.symbols : cause.symbols.slice(0, 1);
  const members = unique(definers.map(({ member }) => member));
  const locations = members.map((member) => locationOf(definers.find((each) => each.member === member)!));
  return describe(match, { message: `${subject}, but ${found}`, details, help, group, locations });
}

export function describe(match: Match, text: Partial<Draft> & Pick<Draft, 'message'>): Draft {
  const { declaration, symbol, symbols, cause, doubts = [], excuse, inlineCaller } = match;
  const { name, place, cpp } = declaration;
  // What is found about a name that is not for users, such as the #if around it, is beside the point.
  const clues = excuse?.help ? [] : (text.details ?? []);
  const details = sentences(...clues, excuse?.reason, inlineCaller && describeCaller(inlineCaller), ...doubts);
  return {
    severity: severityOf(match),
    name,
    // Baselines know a finding by this, so it must not change.
    symbol: cpp || cause?.id === 'language' ? symbols[0]?.symbol.name : symbol,
    signature: cpp?.signature && cpp.text,
    ...text,
    help: excuse?.help ?? text.help,
    group: excuse?.group ?? text.group,
    details: details.length > 0 ? details : text.details,
    locations: [place, ...(text.locations ?? [])],
  };
}

function describeCaller({ scope, name, place }: CodeItem): string {
  const { file, line } = place();
  return `Users compile ${[...scope, name].join('::')} (${fileNameOf(file)}:${line}), which uses it.`;
}

/** An error is a proof that some program fails to link, and these fall short of one. */
export function severityOf({ declaration: { cpp }, doubts = [], excuse }: Match): Severity {
  if (cpp?.hasValue) return 'note';
  return excuse || cpp?.isPure || doubts.length > 0 ? 'warning' : 'error';
}

/** A cause in sentences, for a finding about an object's use of a name. */
export function explanationOf({ category, declared, found, details = [] }: Cause): string[] {
  if (category === 'unreachable' && details.length > 0) return details;
  return [declared ? `Its user declares it ${declared}, but ${found}.` : `${found}.`, ...details];
}
