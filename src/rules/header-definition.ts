import type { Rule } from './rule.js';

/** Each file that includes the header defines the name again, so a program with two such files fails to link. */
export const headerDefinition: Rule<'header-definition'> = {
  id: 'header-definition',
  severity: 'warning',
  summary: 'A header defines a non-inline function or variable',
  *check({ headers }) {
    for (const { name, kind, form, linkage, isWeak, place, cpp } of headers.declarations) {
      // A macro that was not found may stand for `inline`.
      if (form !== 'defined' || isWeak || cpp?.doubt) continue;
      const inline = linkage === 'c' ? 'static inline' : 'inline';
      yield {
        name,
        message: `the header defines the ${kind === 'function' ? kind : 'variable'} ${name}`,
        details: ['Every file that includes it gets a definition, and two such files do not link together.'],
        help:
          kind === 'function'
            ? `Make it ${inline}, or move the body to a source file.`
            : 'Declare it extern here, and define it in one source file.',
        locations: [place],
        group: `names are defined by ${place.file}`,
      };
    }
  },
};
