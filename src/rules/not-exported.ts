import { lackingExportMacro, markableOf, usualExportMacro } from '../match/export-macro.js';
import { missingInstancesOf } from '../match/instances.js';
import { missingTablesOf } from '../match/vtables.js';
import { locationOf } from '../model/finding.js';
import type { MissingTables } from '../model/match.js';
import { libraryLabel } from '../model/phrases.js';
import type { CheckContext } from './check-context.js';
import type { Draft, Rule } from './rule.js';
import { describeUsualMacro } from './wording/clues/build.js';
import { consequencesOf, withKeyFunctionNote } from './wording/class-tables.js';
import { hiddenInstance } from './wording/instances.js';
import { withOmission } from './wording/list-omission.js';
import { describeCause, type ExplainedMatch, faultsBy } from './wording/match.js';
import { withSource } from './wording/sources.js';

/** Defined, but out of a link's reach. */
export const notExported: Rule<'not-exported'> = {
  id: 'not-exported',
  severity: 'error',
  summary: 'Defined, but static, hidden, localised or only an old version',
  *check(context) {
    for (const match of faultsBy('unreachable', context)) {
      if (match.declaration.form !== 'declared') continue;
      const draft = withKeyFunctionNote(describeCause(withContext(match, context)), match.declaration, context);
      yield withSource(withOmission(draft, 'unreachable', context), 'unreachable', context);
    }
    for (const missing of missingTablesOf(context))
      if (missing.isHidden) yield withOmission(hiddenTables(missing, context), 'unreachable', context);
    for (const missing of missingInstancesOf(context)) if (missing.hidden) yield hiddenInstance(missing);
  },
};

/** Adds to the cause what the headers show: an export macro that it lacks, and the class that shares its fate. */
function withContext(match: ExplainedMatch, context: CheckContext): ExplainedMatch {
  const { declaration } = match;
  const cause = { ...match.cause };
  const macro = cause.id === 'hidden' && lackingExportMacro(declaration, context);
  if (macro) {
    cause.details = [...cause.details!, describeUsualMacro(macro)];
    cause.help = `Add ${macro.name} to ${markableOf(declaration)}.`;
  }
  const owner = context.classOf(declaration);
  if (owner)
    cause.group = `members of ${owner.name} are declared, but ${libraryLabel(cause.symbols[0]!.library)} does not export them`;
  return { ...match, cause };
}

function hiddenTables(missing: MissingTables, context: CheckContext): Draft {
  const { owner, library, symbol, isNeeded } = missing;
  const tables = missing.tables.join(' and ');
  const macro = usualExportMacro(owner.place.file, context);
  return {
    severity: isNeeded ? 'error' : 'warning',
    name: owner.name,
    symbol: symbol?.symbol.name,
    message: `${library} exports members of ${owner.name}, but not its ${tables}`,
    details: consequencesOf(missing),
    help: `${macro ? `Mark the class itself ${macro.name}` : 'Give the class itself default visibility'}, and list its ${tables} in any version script.`,
    group: `classes have members that ${library} exports, but their ${tables} is not exported`,
    locations: symbol ? [owner.place, locationOf(symbol)] : [owner.place],
  };
}
