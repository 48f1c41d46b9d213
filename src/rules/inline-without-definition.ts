import { membersOf, sentences } from '../model/phrases.js';
import type { Rule } from './rule.js';
import { describe } from './wording/match.js';

/** In C, an inline definition emits no symbol, so a call that is not inlined needs one from the library. */
export const inlineWithoutDefinition: Rule<'inline-without-definition'> = {
  id: 'inline-without-definition',
  severity: 'error',
  summary: 'A C99 inline function with no external definition',
  *check({ matches, build }) {
    for (const match of matches.values()) {
      const { declaration, isFault, cause } = match;
      if (!isFault || declaration.form !== 'inline-definition' || (cause && cause.category !== 'unreachable')) continue;
      const { name, isGnuInline } = declaration;
      yield describe(match, {
        message: `${name} is ${isGnuInline ? 'extern inline' : 'inline'}, and there is no external definition in ${build.label}`,
        details: sentences(
          'A caller that is built without optimisation, or takes its address, fails to link.',
          cause && `The copy in ${membersOf(cause.symbols)} is not exported.`,
        ),
        help: isGnuInline
          ? 'Make it static inline, or define it in one source file too.'
          : 'Make it static inline, or declare it extern inline in one source file that includes this header.',
        group: `inline functions have no external definition in ${build.label}`,
      });
    }
  },
};
