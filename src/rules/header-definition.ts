import type { Condition, HeaderSet } from '../model/declaration.js';
import { fileNameOf } from '../model/phrases.js';
import { implementationMacrosIn } from '../symbols/causes/single-file.js';
import type { Draft, Rule } from './rule.js';

/** Each file that includes the header defines the name again, so a program with two such files fails to link. */
export const headerDefinition: Rule<'header-definition'> = {
  id: 'header-definition',
  severity: 'warning',
  summary: 'A header defines a non-inline function or variable',
  *check({ headers }) {
    for (const { name, kind, form, linkage, isWeak, place, cpp, conditions } of headers.declarations) {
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
        ...turnedOnByHeader(conditions, headers),
      };
    }
  },
};

/** A single-file library is meant to have definitions. The fault is in the header that turns them on for everyone. */
function turnedOnByHeader(conditions: readonly Condition[], headers: HeaderSet): Partial<Draft> | undefined {
  for (const macro of conditions.flatMap(implementationMacrosIn)) {
    const place = headers.findMacro(macro)?.place;
    if (!place || !headers.files.some(({ path }) => path === place.file)) continue;
    const where = `${fileNameOf(place.file)}:${place.line}`;
    return {
      details: [
        `${where} defines ${macro}, so every file that includes it gets these definitions, and two such files do not link together.`,
      ],
      help: `Define ${macro} in one source file, and in no header.`,
      group: `names are defined for every user, because ${where} defines ${macro}`,
    };
  }
  return undefined;
}
