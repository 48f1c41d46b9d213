/** Findings about the instances of class templates. */
import type { MissingInstance, MissingMember } from '../../match/instances.js';
import type { Matching } from '../../match/matching.js';
import { locationOf } from '../../model/finding.js';
import { libraryLabel, lineLabel, listOf, sentences } from '../../model/phrases.js';
import type { Draft } from '../rule.js';

const CONSEQUENCE = 'Users do not instantiate its members, so a call that is not inlined fails to link.';

function excuseOf(internalSign: string | undefined): string | undefined {
  return internalSign && `It has no export macro and is ${internalSign}, so it seems to be for the library's own use.`;
}

export function absentInstance({ instance, name, others, internalSign }: MissingInstance, { build }: Matching): Draft {
  return {
    severity: internalSign ? 'warning' : 'error',
    name,
    message: `${name} is declared extern template, but there is no such instance in ${build.label}`,
    details: sentences(
      CONSEQUENCE,
      others.length > 0 && `The template is there as ${listOf(others)}.`,
      excuseOf(internalSign),
    ),
    help: 'Instantiate it in a source file (the same line without extern) and export it, or remove this line.',
    group: `instances are declared extern template, but are not in ${build.label}`,
    locations: [instance.place],
  };
}

export function hiddenInstance({ instance, name, hidden, internalSign }: MissingInstance): Draft {
  const label = libraryLabel(hidden!.library);
  return {
    severity: internalSign ? 'warning' : 'error',
    name,
    message: `${name} is declared extern template, but ${label} does not export it`,
    details: sentences(CONSEQUENCE, excuseOf(internalSign)),
    help: 'Give the template and its arguments default visibility, and add the instance to any export list.',
    group: `instances are declared extern template, but ${label} does not export them`,
    locations: [instance.place, locationOf(hidden!)],
  };
}

/** Only a warning: the body may be in a file that users are told to include, and no user may need this member. */
export function memberWithoutBody({ instance, name, member }: MissingMember, { build }: Matching): Draft {
  return {
    severity: 'warning',
    name: `${name}::${member.name}`,
    message: `${name}::${member.name} has no body in any header, and no instance in ${build.label}`,
    details: [`The API uses ${name} (${lineLabel(instance.place)}).`],
    help: 'Put its body into the header, or define it before the explicit instantiation, or remove the declaration.',
    group: `members of templates have no body in any header, and no instance in ${build.label}`,
    locations: [member.place()],
  };
}
