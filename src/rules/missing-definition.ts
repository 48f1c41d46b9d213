import { missingInstancesOf, missingMembersOf } from '../match/instances.js';
import { lackOf } from '../match/lacking.js';
import { missingTablesOf } from '../match/vtables.js';
import type { Match, MissingTables } from '../model/match.js';
import { hasVersions } from '../symbols/causes/reach.js';
import type { CheckContext } from './check-context.js';
import type { Draft, Rule } from './rule.js';
import { cluesTo } from './wording/clues/index.js';
import { absentHeadersOf, mayBeHidden } from './wording/clues/build.js';
import { consequencesOf } from './wording/class-tables.js';
import { definedOnlyIndirectly } from './wording/indirect-provider.js';
import { absentInstance, memberWithoutBody } from './wording/instances.js';
import { withOmission } from './wording/list-omission.js';
import { describe, severityOf, subjectOf } from './wording/match.js';
import { withSource } from './wording/sources.js';

/** A few names with no clue in common are separate slips. More than this are one: the headers outgrew the library. */
const MOST_LISTED_SINGLY = 8;

/** Declared, and defined nowhere: every program that uses it fails to link. */
export const missingDefinition: Rule<'missing-definition'> = {
  id: 'missing-definition',
  severity: 'error',
  summary: 'Declared, and defined nowhere',
  *check(context) {
    const absent = [...context.matches.values()].filter(
      ({ declaration, isFault, cause }) => isFault && !cause && declaration.form === 'declared',
    );
    const usualSubject = absent.length > MOST_LISTED_SINGLY ? 'names are declared' : undefined;
    for (const match of absent) {
      const draft = match.declaration.cpp?.hasValue
        ? constantWithoutStorage(match, context)
        : undefinedName(match, usualSubject, context);
      yield withSource(withOmission(draft, 'undefined', context), 'undefined', context);
    }
    yield* definedOnlyIndirectly(context);
    for (const missing of missingTablesOf(context)) if (!missing.isHidden) yield tablesNotEmitted(missing);
    for (const missing of missingInstancesOf(context)) if (!missing.hidden) yield absentInstance(missing, context);
    for (const missing of missingMembersOf(context)) yield memberWithoutBody(missing, context);
  },
};

function undefinedName(match: Match, usualSubject: string | undefined, context: CheckContext): Draft {
  const clue = cluesTo(match, context);
  const { severity = severityOf(match), details, help, subject = help ? undefined : usualSubject } = clue;
  const lacks = lackOf(match, context, clue.suspects);
  return describe(match, {
    severity,
    message: `${subjectOf(match.declaration)}, but ${lacks} it`,
    details,
    help: help ?? usualHelp(match, context),
    group: clue.group ?? (subject && `${subject}, but ${lacks} them`),
    inAbsentHeader: absentHeadersOf(context).has(match.declaration.place.file) || undefined,
  });
}

function usualHelp(match: Match, context: CheckContext): string {
  const removal = `or remove the ${match.declaration.binding ? 'binding' : 'declaration'}.`;
  if (match.excuse?.help || !mayBeHidden(match, context)) return `Define it, ${removal}`;
  // Symbol versions come from a version script, which hides whatever it does not list.
  if (context.build.libraries.some(hasVersions))
    return `If it is defined, add it to the version script. Otherwise define it, ${removal}`;
  return `Define and export it, ${removal}`;
}

function constantWithoutStorage(match: Match, { build }: CheckContext): Draft {
  return describe(match, {
    message: `${match.declaration.name} has a value in its class, but no definition in ${build.label}`,
    details: ['Reading its value links. Binding a reference to it, as std::min does, or taking its address does not.'],
    help: match.declaration.cpp!.isConstexpr
      ? 'Define it in a source file, or require C++17, where a constexpr member needs no definition.'
      : 'Make it constexpr (C++17), or define it in a source file.',
    group: `constants have a value in their class, but no definition in ${build.label}`,
  });
}

function tablesNotEmitted(missing: MissingTables): Draft {
  const { owner, tables, library, isNeeded } = missing;
  const message = `${library} defines members of ${owner.name}, but not its ${tables.join(' and ')}`;
  const common = { name: owner.name, message, locations: [owner.place] };
  if (tables[0] === 'vtable') {
    return {
      ...common,
      severity: isNeeded ? 'error' : 'warning',
      details: [
        `The vtable goes with the class's key function, ${owner.keyFunction!.cpp!.text}.`,
        ...consequencesOf(missing),
      ],
      help: 'Define the key function, and rebuild the library with this header.',
    };
  }
  // Some libraries are meant for programs that do without RTTI too.
  return {
    ...common,
    severity: 'warning',
    details: ['It was compiled with -fno-rtti.', ...consequencesOf(missing)],
    help: 'Compile the library with RTTI, or have its users compile with -fno-rtti too.',
    group: `classes have no typeinfo in ${library}`,
  };
}
