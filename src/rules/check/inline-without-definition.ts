import type { Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';
import { isRequired } from './resolve.js';
import { membersOf } from './wording.js';

/** In C, an inline definition emits no symbol, so a call that is not inlined needs one from the library. */
export const inlineWithoutDefinition: Rule<Evidence> = {
  id: 'inline-without-definition',
  *check({ resolutions, build }) {
    for (const { declaration, symbol, state, definitions } of resolutions) {
      if (declaration.form !== 'inline-definition' || !isRequired(declaration)) continue;
      if (state !== 'absent' && state !== 'unreachable') continue;
      const { name, isGnuInline } = declaration;
      const local = definitions.length > 0 ? [`The copy in ${membersOf(definitions)} is not exported.`] : [];
      yield {
        name,
        symbol,
        message: `${name} is ${isGnuInline ? 'extern inline' : 'inline'}, and there is no external definition in ${build.label}`,
        details: ['A caller that is built without optimisation, or takes its address, fails to link.', ...local],
        help: isGnuInline
          ? 'Make it static inline, or define it in one source file too.'
          : 'Make it static inline, or declare it extern inline in one source file that includes this header.',
        locations: [declaration.place],
        group: `inline functions have no external definition in ${build.label}`,
      };
    }
  },
};
