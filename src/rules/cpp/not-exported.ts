import type { PlacedSymbol } from '../../model/library.js';
import { isDynamic } from '../../model/library.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import type { Rule } from '../old-rule.js';
import { draftOf } from './draft.js';
import { missingExportMacro, whatToMark } from './export-advice.js';
import { faultsOf } from './fault.js';
import { isNeededByUsers } from './reach.js';
import type { Survey } from './survey.js';
import { keyFunctionNote } from './vtables.js';

/** Defined, but out of a link's reach. */
export const notExported: Rule<Survey> = {
  id: 'not-exported',
  *check(survey) {
    for (const fault of faultsOf(survey.faults, 'unreachable')) {
      const { declaration } = fault;
      const { cpp, isWeak } = declaration;
      if (isWeak || (cpp.access === 'private' && !isNeededByUsers(declaration, survey))) continue;
      const placed = fault.symbols[0]!;
      const library = libraryLabel(placed.library);
      const { reason, help } = explain(declaration, placed, survey);
      const owner = survey.classOf(declaration);
      yield draftOf(fault, {
        message: `${cpp.text} is declared, but ${library} does not export it`,
        details: [reason, keyFunctionNote(declaration, survey)].filter((detail) => detail !== undefined),
        help,
        group: owner && `members of ${owner.name} are declared, but ${library} does not export them`,
      });
    }
  },
};

/** Symbols with internal linkage have an `L` before their name, or are in the anonymous namespace. */
const INTERNAL = /^_?_Z(N.*)?L\d|_GLOBAL__N_|@\?A0x/;

function explain(declaration: CppDeclaration, placed: PlacedSymbol, survey: Survey): { reason: string; help: string } {
  const { symbol, library } = placed;
  const where = memberLabel(placed);
  if (symbol.version?.isDefault === false) {
    return {
      reason: `${where} keeps it only as the old version ${symbol.version.name}, which new links cannot use.`,
      help: 'Give it a default version, or remove the declaration.',
    };
  }
  if (!declaration.cpp.access && (INTERNAL.test(symbol.name) || !isDynamic(library))) {
    return {
      reason: `${where} defines it with internal linkage: static, const without extern, or in an anonymous namespace.`,
      help: 'Include the header where it is defined, and define it outside any anonymous namespace and without static.',
    };
  }
  const macro = missingExportMacro(declaration, survey);
  const reason = `${where} defines it, but hidden or local.`;
  if (macro)
    return {
      reason: `${reason} Other declarations are marked ${macro}.`,
      help: `Add ${macro} to ${whatToMark(declaration)}.`,
    };
  if (declaration.visibility === 'hidden') {
    return {
      reason: `${reason} The header itself gives it hidden visibility.`,
      help: 'Export it, or move it out of the public headers.',
    };
  }
  return {
    reason,
    help: `Give ${whatToMark(declaration)} default visibility, and list it in any version script or export list.`,
  };
}
